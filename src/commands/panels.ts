import { BaseCommand, type Outcome } from '../cli/base-command.js';
import { columns, style } from '../cli/print.js';
import { PANELS } from '../panels/catalogue.js';
import { controllerName, modesOf, type Panel } from '../panels/panel.js';

type Entry = Pick<
  Panel,
  'id' | 'name' | 'aliases' | 'width' | 'height' | 'inks' | 'controller' | 'evidence'
> & {
  chips: number;
  modes: string[];
};

function entryOf(panel: Panel): Entry {
  const { id, name, aliases, width, height, inks, controller, evidence } = panel;
  return {
    id,
    name,
    aliases,
    width,
    height,
    inks,
    controller,
    chips: panel.chips.length,
    modes: modesOf(panel),
    evidence,
  };
}

export default class Panels extends BaseCommand<{ panels: Entry[] }> {
  static override summary = 'List the panels that epd knows, and the evidence behind each.';
  static override examples = ['<%= config.bin %> panels'];

  protected async execute(): Promise<Outcome<{ panels: Entry[] }>> {
    await this.parse(Panels);
    const panels = PANELS.map(entryOf);
    const rows = panels.map((panel) => [
      panel.id,
      `${panel.width}x${panel.height}`,
      panel.inks.join(' '),
      controllerName(panel.controller),
      panel.evidence.note,
    ]);
    const heading = ['Id', 'Pixels', 'Inks', 'Controller', 'Evidence'].map((cell) => style.heading(cell));
    return { result: { panels }, lines: () => columns([heading, ...rows]) };
  }
}
