import { levelName } from '../../bus/busy-line.js';
import { commandTo } from '../../bus/step.js';
import { EpdError } from '../../support/errors.js';
import { counted, printable } from '../../support/text.js';
import type { Recording } from '../recording.js';
import { isForAnotherFile, mapChannels, SIGNALS, type ChannelMap, type ChannelRequest } from './channels.js';
import { momentsOf } from './moments.js';
import { sample, type Capture } from './sampler.js';
import { Dump } from './syntax.js';
import { THREE_WIRE_MARK } from './write.js';

export interface CaptureOptions {
  readonly channels: ChannelRequest;
  readonly threeWire: boolean;
}

/** What the capture leaves open, and what was made of that. */
function notesOn({ activities, busy, brokenWords, strayBytes }: Capture, channels: ChannelMap): string[] {
  const unwatched = 'so every pause counts as a wait for it';
  const [firstEdge, secondEdge] = busy;
  const hasData = activities.some((activity) => activity.op === 'cmd' && activity.data.length > 0);
  return [
    !channels.has('cs') && 'No channel is cs, so the select counts as tied low.',
    !channels.has('reset') && 'No channel is reset, so one is assumed wherever a sleeping chip is spoken to.',
    !firstEdge && `No channel shows BUSY, ${unwatched}.`,
    firstEdge && !secondEdge && `BUSY is ${levelName(firstEdge.level)} from start to end, ${unwatched}.`,
    !hasData && channels.has('dc') && 'No command has data. Check the dc channel, or add --three-wire.',
    strayBytes > 0 && `Left out ${counted(strayBytes, 'data byte')} with no command before.`,
    brokenWords > 0 &&
      `Left out ${counted(brokenWords, 'unfinished byte')}. More than one at each end of a capture points to too low a sample rate.`,
  ].filter((note) => typeof note === 'string');
}

/** Reads a logic analyser's capture. */
export function readVcd(bytes: Buffer, name: string, options: CaptureOptions): Recording {
  const dump = new Dump(bytes, name);
  const threeWire = options.threeWire || dump.comments.some((text) => text.startsWith(THREE_WIRE_MARK));
  const byOwnNames = isForAnotherFile(dump, options.channels);
  const channels = mapChannels(dump, byOwnNames ? new Map() : options.channels, threeWire);
  const capture = sample(dump, channels);
  const names = SIGNALS.flatMap((signal) => {
    const channel = channels.get(signal);
    return channel ? [[signal, channel.name] as const] : [];
  });
  if (capture.activities.length === 0) {
    const used = printable(names.map((pair) => pair.join('=')).join(','));
    throw new EpdError(
      'bad-file',
      `${name} shows no command and no reset with the channels ${used}.`,
      'check --channels, and that the capture began before the driver did.',
    );
  }
  return {
    name,
    format: 'vcd',
    channels: Object.fromEntries(names),
    notes: [
      ...(byOwnNames
        ? ['The file lacks the clock that --channels names, so its own channel names were used.']
        : []),
      ...notesOn(capture, channels),
    ],
    commands: capture.activities.flatMap((each) =>
      each.op === 'cmd' ? [commandTo(each.chip, each.cmd, each.data)] : [],
    ),
    moments: (dialect) => momentsOf(capture, dialect, channels.has('reset')),
  };
}
