import type { Outcome } from '../cli/base-command.js';
import { chipFlag, chipOf, connectionFlags } from '../cli/connection-flags.js';
import { checkField, fieldFlag } from '../cli/field.js';
import { identityLines } from '../cli/identity-lines.js';
import { PanelCommand } from '../cli/panel-command.js';
import { readIdentity, type ChipIdentity } from '../operations/read-identity.js';

/** The first chip read is repeated at the top. */
interface Result extends ChipIdentity {
  panel: string;
  controller: string;
  chips: ChipIdentity[];
}

const FIELDS: (keyof Result)[] = [
  'panel',
  'controller',
  'chip',
  'waveformVersion',
  'userId',
  'vcomVolts',
  'spareVcom',
  'displayMode',
  'pingPong',
  'productRevision',
  'chipRevision',
  'raw',
  'chips',
];

export default class ReadOtp extends PanelCommand<Result> {
  static override summary = "Read what the factory stored in the panel's OTP.";
  static override description =
    'A sleeping chip is woken and put back. Neither the OTP nor the picture changes.';
  static override examples = [
    '<%= config.bin %> read-otp --panel gdeq0213b74',
    '<%= config.bin %> read-otp --panel gdeq0213b74 --field waveformVersion',
  ];
  static override flags = { field: fieldFlag, chip: chipFlag, ...connectionFlags };

  protected async execute(): Promise<Outcome<Result>> {
    const { flags } = await this.parse(ReadOtp);
    checkField(flags.field, FIELDS);
    const connection = await this.connect(flags);
    const { panel } = connection;
    const chips = await readIdentity(connection, chipOf(flags.chip, panel));
    return {
      result: { panel: panel.id, controller: panel.controller, ...chips[0], chips },
      lines: () => identityLines(chips, panel.chips.length),
      field: flags.field,
    };
  }
}
