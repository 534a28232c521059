// A released path.
export { launchWithExtension, openPanel, type OpenPanel } from '../cli/devtools.ts';
