/** What a case of the gallery must bring out. */
export interface Case {
  rule: string;
  name: string;
  severity: string;
  /** Among the finding's types. */
  type?: string;
  /** A part of its message. */
  says: string;
  /** A part of its fix, which is also how the case's file mends it. */
  fix: string;
  /** How often to click its button. By default once. */
  clicks?: number;
  /** The broken form ends the app. */
  isFatal?: boolean;
}

const of = (rule: string, severity: string, ...cases: Omit<Case, 'rule' | 'severity'>[]): Case[] =>
  cases.map((each) => ({ rule, severity, ...each }));

export const CASES: Case[] = [
  ...of(
    'dom-changed-outside',
    'error',
    { name: 'TranslatedText', says: 'removed or moved text "Open" of TranslatedText', fix: '<span>@', isFatal: true },
    { name: 'DismissedAlert', type: 'GaleAlert', says: '<p#subject> "Gale" of GaleAlert', fix: 'hide', isFatal: true },
  ),
  ...of(
    'failed-batch',
    'error',
    { name: 'BadAttribute', says: 'failed on an edit of BadAttribute', fix: '"data-berth"', isFatal: true },
    { name: 'BadElement', says: 'failed on an edit of BadElement', fix: '"h3"', isFatal: true },
  ),
  ...of(
    'duplicate-key',
    'error',
    {
      name: 'EqualRecords',
      says: 'have the key EqualRecords.Call { Port = "Oslo", Nights = 2 }',
      fix: ', position)',
      clicks: 0,
    },
    {
      name: 'RepeatedId',
      says: 'two <BoatRow> siblings have the key 3. RepeatedId renders them',
      fix: ', position)',
      isFatal: true,
    },
  ),
  ...of(
    'cascade-missing',
    'warning',
    { name: 'WrongType', says: 'has that name, but supplies int', fix: '<CascadingValue Name="Pier" Value="' },
    { name: 'OneSidedName', says: 'by the name “Flagship”', fix: '"><FlagSign /></CascadingValue>' },
    { name: 'OutsidePopover', says: 'FlagSign is rendered outside it', fix: '"><FlagSign /></CascadingValue>' },
  ),
  ...of(
    'cascade-shadowed',
    'warning',
    {
      name: 'HiddenFlag',
      says: 'AdminBadge.IsAdmin takes the unnamed bool that FoldingPanel supplies',
      fix: '<CascadingValue Name="IsAdmin"',
    },
    {
      name: 'HiddenText',
      says: 'LanguageTag.Language takes the unnamed string',
      fix: '<CascadingValue Name="Language"',
    },
  ),
  ...of(
    'fixed-cascade-stale',
    'warning',
    { name: 'FixedText', says: 'from "0" to "1". Nobody is told, so PierSign still holds', fix: 'IsFixed="' },
    { name: 'FixedObject', says: 'FlagSign still holds', fix: 'IsFixed="' },
  ),
  ...of(
    'cascade-fanout',
    'warning',
    { name: 'SelfCascade', says: '1,000 consumers such as Buoy', fix: 'Value="this" IsFixed="' },
    { name: 'SharedObject', says: 'the same Boat makes 120 consumers', fix: 'IsFixed="' },
  ),
  ...of(
    'missing-key',
    'warning',
    { name: 'UnkeyedRows', says: 'State stays behind at the old position: BoatRow.mooredAs', fix: '<BoatRow @key="' },
    { name: 'UnkeyedInputs', says: '3 rows took another row’s values', fix: '<tr @key="' },
  ),
  ...of(
    'key-too-deep',
    'warning',
    { name: 'KeyInsideWrapper', says: 'each keyed <BoatRow> is alone in an unkeyed <ul>', fix: '<ul @key="' },
    { name: 'KeyInsideComponent', says: 'each keyed <input> is alone in an unkeyed <Tile>', fix: '<Tile @key="' },
    { name: 'KeyInsideFragment', says: 'is alone in a fragment', fix: '<li @key="' },
  ),
  ...of(
    'unstable-key',
    'warning',
    { name: 'FreshKey', says: 'The key of <div> in FreshKey is a new object', fix: '<div @key="', clicks: 2 },
    { name: 'ReloadedKeys', says: 'is a new Boat that is not equal to the last', fix: '<BoatRow @key="', clicks: 2 },
  ),
  ...of(
    'subtree-recreated',
    'warning',
    {
      name: 'FreshModel',
      says: 'its Model is a new Boat each time',
      fix: 'private readonly Boat model = new(',
      clicks: 2,
    },
    { name: 'CapturingSection', says: 'captures a local variable', fix: '<SectionContent SectionName="', clicks: 2 },
  ),
  ...of(
    'wasted-render',
    'warning',
    { name: 'ConstantTiles', says: '60 Tile components in ConstantTiles rendered with no edit', fix: '<Tile>' },
    {
      name: 'ConstantList',
      says: 'Depths defeated the skip (the same object',
      fix: '!ReferenceEquals(shownDepths, Depths)',
    },
  ),
  ...of(
    'event-storm',
    'warning',
    {
      name: 'IdleMouse',
      says: 'mousemove made IdleMouse render 12 times',
      fix: 'private void Track() => skipRender = ',
    },
    { name: 'IdleWheel', says: 'none of those changed the page', fix: 'private void Turn() => skipRender = ' },
  ),
  ...of(
    'render-loop',
    'warning',
    { name: 'EndlessAfterRender', says: 'batches in a row', fix: 'firstRender' },
    { name: 'EndlessMeasuring', says: 'batches in a row', fix: 'firstRender' },
  ),
  ...of(
    'huge-batch',
    'warning',
    { name: 'TwoLogs', says: 'created 3,000 components', fix: '<Virtualize Items="' },
    { name: 'LongTable', says: '100% of the frames are under LongTable', fix: '<Virtualize Items="' },
  ),
  ...of(
    'handler-churn',
    'warning',
    { name: 'CapturingButtons', says: 'replaced 200 onclick handlers on <button>', fix: '<button @onclick="' },
    {
      name: 'BoundFields',
      says: 'replaced 120 onchange handlers on <input>',
      fix: 'ShouldRender() => !ReferenceEquals(shown, ',
    },
  ),
  ...of(
    'stale-state',
    'hint',
    {
      name: 'AsyncVoid',
      says: 'isSaving was true at the last render, and then became false',
      fix: 'private async Task ',
    },
    {
      name: 'SilentTimer',
      says: 'wind was "calm" at the last render, and then became "gale"',
      fix: 'InvokeAsync(StateHasChanged);',
    },
  ),
  ...of(
    'parameter-overwritten',
    'warning',
    {
      name: 'ForgetfulPanel',
      says: 'IsOpen to false. Then ForgetfulPanel passed its parameters again, because of ChildContent, and put back true',
      fix: '<Expander @bind-IsOpen="isOpen"',
    },
    { name: 'ForgetfulStepper', says: 'had set its own parameter Amount to 3', fix: '<Stepper @bind-Amount="amount"' },
  ),
  ...of(
    'generated-sequence',
    'warning',
    {
      name: 'CountedText',
      type: 'CountedNumbers',
      says: 'That took 2 edits, where stable numbers would need an estimated 1',
      fix: 'builder.AddContent(1, "Second.");',
    },
    {
      name: 'CountedFragment',
      says: '<input> stayed the same while its sequence number went from 1 to 0',
      fix: 'builder.OpenElement(1, "input");',
    },
  ),
  ...of(
    'sequence-order',
    'warning',
    {
      name: 'HelperLines',
      type: 'BrokenOrder',
      says: 'removed <input> and inserted it again',
      fix: 'builder.OpenRegion(',
    },
    { name: 'SharedFooter', says: 'fall from 100 to 0', fix: 'builder.OpenRegion(101);' },
  ),
];

/** Sound code, under the rule that it resembles. No rule may fire on it. */
export const LOOK_ALIKES: Record<string, string> = {
  DrawnChart: 'dom-changed-outside',
  KeysApart: 'duplicate-key',
  OptionalCascades: 'cascade-missing',
  NestedOnPurpose: 'cascade-shadowed',
  RebuiltProvider: 'fixed-cascade-stale',
  ChangingObject: 'cascade-fanout',
  HarmlessLists: 'missing-key',
  KeysOnPurpose: 'key-too-deep',
  SwitchingViews: 'subtree-recreated',
  UsefulRenders: 'wasted-render',
  Dragging: 'event-storm',
  Polling: 'render-loop',
  HeavyFromTheStart: 'huge-batch',
  NeededHandlers: 'handler-churn',
  UnshownField: 'stale-state',
  SlowWork: 'stale-state',
  OwnDefault: 'parameter-overwritten',
  SoundNumbers: 'generated-sequence',
};
