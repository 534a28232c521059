using Demo.Pages.Gallery.Dom;
using Demo.Pages.Gallery.Lists;
using Demo.Pages.Gallery.Numbers;
using Demo.Pages.Gallery.Renders;
using Demo.Pages.Gallery.State;
using Demo.Pages.Gallery.Supply;

namespace Demo.Pages.Gallery;

/// <param name="Rule">The id of the finding.</param>
/// <param name="Cases">Each has a broken and a mended form.</param>
/// <param name="LookAlikes">Sound code that resembles the problem.</param>
public sealed record Problem(string Rule, string Title, string Steps, IReadOnlyList<Type> Cases, IReadOnlyList<Type> LookAlikes)
{
    public static IReadOnlyList<Problem> All { get; } =
    [
        new("dom-changed-outside", "A script changed Blazor’s nodes", "Click the button. The broken page stops on an error, and needs a reload.",
            [typeof(TranslatedText), typeof(DismissedAlert)], [typeof(DrawnChart)]),
        new("failed-batch", "A batch that the browser refused", "Click the button. The broken page stops on an error, and needs a reload.",
            [typeof(BadAttribute), typeof(BadElement)], []),
        new("duplicate-key", "Two siblings with one key", "Click the button. The broken page stops on an error, and needs a reload.",
            [typeof(EqualRecords), typeof(RepeatedId)], [typeof(KeysApart)]),
        new("cascade-missing", "A cascading value that never arrives", "Look at the sign, after a click if there is a button.",
            [typeof(WrongType), typeof(OneSidedName), typeof(OutsidePopover)], [typeof(OptionalCascades)]),
        new("cascade-shadowed", "One cascading value hides another", "Look at the innermost label.",
            [typeof(HiddenFlag), typeof(HiddenText)], [typeof(NestedOnPurpose)]),
        new("fixed-cascade-stale", "A fixed cascading value is replaced", "Click the button, and watch the sign.",
            [typeof(FixedText), typeof(FixedObject)], [typeof(RebuiltProvider)]),
        new("cascade-fanout", "A cascade notifies many for nothing", "Click the button.",
            [typeof(SelfCascade), typeof(SharedObject)], [typeof(ChangingObject)]),
        new("missing-key", "Rows with no key", "Click the button, and see what each row has kept.",
            [typeof(UnkeyedRows), typeof(UnkeyedInputs)], [typeof(HarmlessLists)]),
        new("key-too-deep", "A key inside a wrapper", "Click the button, and see what each row has kept.",
            [typeof(KeyInsideWrapper), typeof(KeyInsideComponent), typeof(KeyInsideFragment)], [typeof(KeysOnPurpose)]),
        new("unstable-key", "A key that is new each time", "Type a note if there is a box, then click the button twice.",
            [typeof(FreshKey), typeof(ReloadedKeys)], [typeof(KeysOnPurpose)]),
        new("subtree-recreated", "A subtree rebuilt on every render", "Type in the box, then click the button twice.",
            [typeof(FreshModel), typeof(CapturingSection)], [typeof(SwitchingViews)]),
        new("wasted-render", "Renders that change nothing", "Click the button.",
            [typeof(ConstantTiles), typeof(ConstantList)], [typeof(UsefulRenders)]),
        new("event-storm", "A stream of events that change nothing", "Move the mouse over the cells, or turn its wheel.",
            [typeof(IdleMouse), typeof(IdleWheel)], [typeof(Dragging)]),
        new("render-loop", "A render that asks for the next", "Watch the timeline.",
            [typeof(EndlessAfterRender), typeof(EndlessMeasuring)], [typeof(Polling)]),
        new("huge-batch", "Too much in one batch", "Click the button.",
            [typeof(TwoLogs), typeof(LongTable)], [typeof(HeavyFromTheStart)]),
        new("handler-churn", "Handlers replaced for nothing", "Click the counter.",
            [typeof(CapturingButtons), typeof(BoundFields)], [typeof(NeededHandlers)]),
        new("stale-state", "A field changes and nothing renders", "Click the button if there is one, and wait a second.",
            [typeof(AsyncVoid), typeof(SilentTimer)], [typeof(UnshownField), typeof(SlowWork)]),
        new("parameter-overwritten", "A parameter that its parent resets", "Click the second button, then the counter.",
            [typeof(ForgetfulPanel), typeof(ForgetfulStepper)], [typeof(OwnDefault)]),
        new("prerender-flash", "Prerendered content that blinks", "Reload the page. This needs prerendering, which only the Auto host has.",
            [typeof(ReloadedTides), typeof(ReloadedNotice)], [typeof(QuietTakeover)]),
        new("generated-sequence", "Sequence numbers from a counter", "Click the button.",
            [typeof(CountedText), typeof(CountedFragment)], [typeof(SoundNumbers)]),
        new("sequence-order", "Sequence numbers out of order", "Type a note if there is a box, then click the button.",
            [typeof(HelperLines), typeof(SharedFooter)], [typeof(SoundNumbers)]),
    ];

    public static Problem? Find(string? rule) => All.FirstOrDefault(problem => problem.Rule == rule);

    public Type? Exhibit(string? name) => Cases.Concat(LookAlikes).FirstOrDefault(type => type.Name == name);
}
