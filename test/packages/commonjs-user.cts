// A test file of a project that is CommonJS. It is only compiled.
import { attach, type Scope, type TestPage } from 'renderscope';

export const start = (page: TestPage): Promise<Scope> => attach(page);
