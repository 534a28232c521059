import { parentOf, type Component } from '../../recording/model.ts';

const FRAMEWORK = 'Microsoft.AspNetCore.Components';

export const isFramework = ({ info }: Component): boolean => info.type?.namespace.startsWith(FRAMEWORK) ?? false;

/** The values that the framework cascades for its own components. */
const FRAMEWORK_CASCADE =
  /^CascadingValue<(EditContext|InternalGridContext<.+|Task<AuthenticationState>|FormMappingContext)>$/;

export function isFrameworkCascade(component: Component): boolean {
  const parent = parentOf(component);
  const isInFramework = isFramework(component) && !!parent && isFramework(parent);
  return isInFramework && FRAMEWORK_CASCADE.test(component.info.type?.name ?? '');
}

export const isVirtualize = (component: Component): boolean =>
  isFramework(component) && !!component.info.type?.name.startsWith('Virtualize<');
