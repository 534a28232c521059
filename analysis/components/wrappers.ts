import { parentOf, type Component } from '../../recording/model.ts';

const FRAMEWORK = 'Microsoft.AspNetCore.Components';

/** Framework components that only route, link, lay out or relay other content. */
const WRAPPER =
  /^(Router|RouteView|AuthorizeRouteView(\..+)?|LayoutView|NavLink|FocusOnNavigate|HeadOutlet|HeadContent|PageTitle|Section(Outlet|Content)(\..+)?|CascadingAuthenticationState|NavigationLock|FormMapping\w+|Defer|ColumnsCollectedNotifier<.+)$/;

export const isFramework = ({ info }: Component): boolean => info.type?.namespace.startsWith(FRAMEWORK) ?? false;

/** The values that the framework cascades for its own components. */
const PLUMBING = /^CascadingValue<(EditContext|InternalGridContext<.+|Task<AuthenticationState>|FormMappingContext)>$/;

/** Whether the tree folds a component away until asked. */
export function isWrapper(component: Component): boolean {
  if (!isFramework(component)) return false;
  const name = component.info.type?.name ?? '';
  const parent = parentOf(component);
  return WRAPPER.test(name) || (PLUMBING.test(name) && !!parent && isFramework(parent));
}
