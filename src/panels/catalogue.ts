import { EpdError } from '../support/errors.js';
import { nearest } from '../support/nearest.js';
import { listOf, quoted } from '../support/text.js';
import { DATASHEET_PANELS } from './data/datasheet-panels.js';
import type { Panel } from './panel.js';

export const PANELS: readonly Panel[] = DATASHEET_PANELS;

const namesOf = (panel: Panel): string[] => [panel.id, ...panel.aliases];

/** The panel with this id or alias, in any letter case. */
export function findPanel(name: string): Panel {
  const wanted = name.trim().toLowerCase();
  const panel = PANELS.find((each) => namesOf(each).some((known) => known.toLowerCase() === wanted));
  if (panel) return panel;
  const suggestions = listOf(nearest(wanted, PANELS.flatMap(namesOf), 3), 'or');
  throw new EpdError(
    'usage',
    `Unknown panel ${quoted(name)}.`,
    `${suggestions}; \`epd panels\` lists them all.`,
  );
}
