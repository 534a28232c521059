import { parentOf, type Component } from '../../recording/model.ts';

const FRAMEWORK = 'Microsoft.AspNetCore.Components';

/** Patterns for the names of framework components that only route, link, lay out or relay other content. */
const WRAPPER_NAMES = [
  'Router',
  'RouteView',
  'AuthorizeRouteView(\\..+)?',
  'LayoutView',
  'NavLink',
  'FocusOnNavigate',
  'HeadOutlet',
  'HeadContent',
  'PageTitle',
  'Section(Outlet|Content)(\\..+)?',
  'CascadingAuthenticationState',
  'NavigationLock',
  'FormMapping\\w+',
  'Defer',
  'ColumnsCollectedNotifier<.+',
];
const WRAPPER = new RegExp(`^(${WRAPPER_NAMES.join('|')})$`);

export const isFramework = ({ info }: Component): boolean => info.type?.namespace.startsWith(FRAMEWORK) ?? false;

/** The values that the framework cascades for its own components. */
const FRAMEWORK_CASCADE =
  /^CascadingValue<(EditContext|InternalGridContext<.+|Task<AuthenticationState>|FormMappingContext)>$/;

/** Whether the tree folds a component away until asked. */
export function isWrapper(component: Component): boolean {
  if (!isFramework(component)) return false;
  const name = component.info.type?.name ?? '';
  if (WRAPPER.test(name)) return true;
  const parent = parentOf(component);
  return FRAMEWORK_CASCADE.test(name) && !!parent && isFramework(parent);
}

export const isVirtualize = (component: Component): boolean =>
  isFramework(component) && !!component.info.type?.name.startsWith('Virtualize<');
