import { findPanel } from '../panels/catalogue.js';
import type { Panel } from '../panels/panel.js';

/** The panel that `--panel` names. */
export function resolvePanel(name: string): Promise<Panel> {
  return Promise.resolve(findPanel(name));
}
