// What each tour's events must render, worked out from the pages' code. The notation is that of `causeSummary`.

const times = (count: number, text: string, joint = '; ') => Array<string>(count).fill(text).join(joint);
const skipped = (count: number, name: string) => `[${times(count, `${name} skipped`, ', ')}]`;

/** The item's callback renders the menu before the item itself. Only the item that loses `Selected` has changed. */
const menu = (name: string) => [
  `${name} event:OnSelect ${skipped(1, 'MenuItem')}; MenuItem event:click; MenuItem parameters:Selected <0`,
  `${name} event:click ${skipped(3, 'MenuItem')}; ${times(2, 'MenuItem created <0')}`,
];

/** Blazor can compare neither a `Type` nor a dictionary, nor the model that each editor is given. */
const edited = (editor: string, event: string, editors: string[]) =>
  `ShipmentForm event:OnChanged; ${editor} event:${event}; ${times(editors.length, 'DynamicComponent parameters:Type+Parameters <0')}; ` +
  editors.map((name, index) => `${name} parameters:Model <${index + 2}`).join('; ');
const CARGO = ['TextEditor', 'NumberEditor', 'FlagEditor', 'EnumEditor'];

const checklist = (by: number, items: number) =>
  `CascadingValue parameters:Value+ChildContent <${by} ${skipped(items, 'ChecklistItem')}`;
const recovered = (name: string) =>
  `ErrorBoundary self; RecoverableArea event:click; ${name} created <0; ErrorBoundary parameters:ChildContent+ErrorContent <1 ${skipped(1, name)}`;
const columns = (by: number) =>
  `CascadingValue parameters:Value+ChildContent <${by}; ${times(3, 'PropertyColumn parameters:Property <2')}; TemplateColumn parameters:SortBy+ChildContent <2; ` +
  'Defer parameters:ChildContent <2 [ColumnsCollectedNotifier skipped]; Virtualize parameters:ItemsProvider+ItemContent+Placeholder <7';

export const EVENT_CAUSES: Record<string, string[] | undefined> = {
  '/': [],
  '/menu': [...menu('BuiltMenu'), ...menu('RazorMenu')],
  '/sequence': [
    'ConditionalText event:change; FixedNumbers parameters:ShowFirst <0; CountedNumbers parameters:ShowFirst <0',
    'LoopNumbers event:click',
    'LoopNumbers event:click',
    'Forecast event:change; RegionNumbers parameters:ShowWarning <0',
  ],
  '/fluent': [
    'FluentCounter event:click',
    'HelperOrder event:change; BrokenOrder parameters:ShowNotice <0; MendedOrder parameters:ShowNotice <0',
  ],
  '/keys': [
    'PlanetRow event:click',
    `UnkeyedList event:click; ${times(3, 'PlanetRow parameters:Name <0')}; PlanetRow created <0`,
    `UnkeyedList event:click; ${times(4, 'PlanetRow parameters:Name <0')}`,
    `UnkeyedList event:click; ${times(3, 'PlanetRow parameters:Name <0')}`,
    'PlanetRow event:click',
    `KeyedList event:click ${skipped(3, 'PlanetRow')}; PlanetRow created <0`,
    `KeyedList event:click ${skipped(4, 'PlanetRow')}`,
    `KeyedList event:click ${skipped(3, 'PlanetRow')}`,
  ],
  '/cascades': [
    'ThemeSwitcher event:click; CascadingValue parameters:Value <0 [CardShelf skipped]; ThemedCard cascade:Theme <0',
    'TypedCascade event:click; CascadingValue parameters:Value <0 [HarbourSign skipped]; HarbourSign cascade:Harbour <0',
    // The second provider is given its value before the label's turn, so one render answers both.
    'NamedCascade event:click; CascadingValue parameters:Value <0; VoyageLabel cascade:Origin+Destination <0; CascadingValue parameters:Value <1 [VoyageLabel skipped]',
    // The inner theme is the same record as before, which Blazor cannot tell.
    'NestedCascade event:click; CascadingValue parameters:Value <0 [ThemedCard skipped]; ThemedCard cascade:Theme <0; CascadingValue parameters:Value+ChildContent <1 [ThemedCard skipped]; ThemedCard cascade:Theme <1',
    'FixedCascade event:click; CascadingValue parameters:Value <0 [CrateCount skipped]; CrateCount cascade:Crates <0; CascadingValue parameters:Value <0 [CrateCount skipped]',
    'TideGauge cascade:Tide?; RootCascade event:click [TideGauge skipped]',
    'SectionCascade event:click; CascadingValue parameters:ChildContent <0 [SectionOutlet skipped]; CascadingValue parameters:Value <0 [SectionContent declined]; DeckLabel cascade:Deck <0; SectionOutlet self; SectionOutlet.SectionOutletContentRenderer parameters:content <4 [DeckLabel skipped]',
    'MissingCascade event:change; CascadingValue created <0; BerthLabel created <1',
    'TabSet self; Tab event:click; CascadingValue parameters:Value+ChildContent <0; Tab cascade:Owner <0; Tab cascade:Owner <0; Tab parameters:ChildContent <2',
  ],
  '/templates': [
    'HarbourTable event:click; DataTable parameters:Items <0',
    'PagedList event:click; ItemList parameters:Items+Item <0',
    'HarbourChart event:change; BarChart parameters:Items+Label+ChildContent <0; CascadingValue parameters:Value+ChildContent <1; BarSeries parameters:Value <2; BarSeries created <2',
    'HarbourSignal event:click; SignalMast parameters:Content <0',
    'Wizard event:click',
  ],
  '/dynamic': [
    'InstrumentPicker event:change; DynamicComponent parameters:Type <0; Barometer created <1',
    'InstrumentPicker event:change; DynamicComponent parameters:Type+Parameters <0; Sounder created <1',
    edited('TextEditor', 'input', CARGO),
    ...CARGO.slice(1).map((editor) => edited(editor, 'change', CARGO)),
    `ShipmentForm event:change; ${times(3, 'DynamicComponent created <0')}; TextEditor created <1; EnumEditor created <2; NumberEditor created <3`,
    edited('EnumEditor', 'change', ['TextEditor', 'EnumEditor', 'NumberEditor']),
  ],
  '/attributes': [
    'FuelGauge event:change; FuelBar parameters:Warning <0',
    'FuelGauge event:input; FuelBar parameters:Level <0',
    'CallSignField event:change; SplatInput parameters:disabled+title <0',
    `SafetyCheck event:change; Checklist parameters:ChildContent <0; ${checklist(1, 2)}; Checklist self; ChecklistItem created <2; ${checklist(3, 3)}`,
    `Checklist self; ChecklistItem event:change; ${checklist(0, 3)}`,
    `${times(3, 'ChecklistItem self')}; Checklist event:click; ${checklist(3, 3)}`,
    `SafetyCheck event:change; Checklist parameters:ChildContent <0; ${checklist(1, 2)}; Checklist self; ${checklist(3, 2)}`,
  ],
  '/errors': [
    'Winch event:click',
    times(2, 'ErrorBoundary self'),
    recovered('Winch'),
    times(2, 'ErrorBoundary self'),
    recovered('BilgePump'),
  ],
  '/quickgrid': [
    `QuickGrid self; TemplateColumn event:click; ${columns(0)}`,
    `SoundingGrid event:input; QuickGrid parameters:Items+ItemKey+ChildContent <0; ${columns(1)}`,
  ],
};

/** With no event, the demo's own components are only created, apart from these. */
export const OTHER_CAUSES: Record<string, string[] | undefined> = {
  '/': ['MainLayout parameters'],
  '/cascades': ['Tab parameters', 'TabSet self'],
  '/attributes': ['Checklist self'],
};
