import { render } from 'preact';
import type { Connection } from '../protocol/connection.ts';
import './base.css';
import './widgets/widgets.css';
import { App } from './shell/app.tsx';
import { Store, StoreContext } from './state/store.ts';

export function mountPanel(parent: HTMLElement, connection: Connection): void {
  render(
    <StoreContext.Provider value={new Store(connection)}>
      <App />
    </StoreContext.Provider>,
    parent,
  );
}
