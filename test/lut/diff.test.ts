import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { diffWaveforms } from '../../src/lut/diff.js';
import { anyWaveform, epd, holds } from './tables.js';

const ssd = (...lines) => epd('ssd1680', 'purpose full', 'rate 50', ...lines);
const diff = (a, b) => diffWaveforms(a, b).map((each) => Object.values(each).join(' | '));

test('a change is told in phases and volts, with its effect', () => {
  const a = ssd('vcom -2', 'group', 'frames 10 0 0 0', 'lut1 vsl gnd gnd gnd');
  const b = ssd('group', 'frames 12 0 0 0', 'lut1 vsh1 gnd gnd gnd');
  assert.equal(diff(a, b), [
    "settings | vcom | -2 V | the panel's",
    'group 0 | phase A | 10 frames | 12 frames',
    'group 0, lut1 (white) | phase A | -15 V | +15 V',
    'lut1 (white) | net drive | -3.00 V·s | +3.60 V·s',
    'total | time | 200 ms | 240 ms',
  ]);
});

test("one UC8179 table's timing is told for that table", () => {
  const uc = (own) =>
    epd('uc8179', 'purpose full', 'group', 'frames 5 5 0 0', `lutkw gnd gnd gnd gnd ${own}`);
  assert.equal(diff(uc('runs 1'), uc('frames 4 5 0 0')), [
    'group 0, lutkw (black to white) | phase A | 5 frames | 4 frames',
  ]);
});

test('an added group is told once, with the rows that it drives', () => {
  const added = ssd('group', 'frames 1 1 0 0', 'runs 2', 'lut0 vsh1 vsl gnd gnd');
  assert.equal(diff(ssd(), added), [
    'group 0 | frames | none | 1 1 0 0, 2 runs',
    'group 0, lut0 (black) | levels | none | +15 V, -15 V',
    'total | time | 0 ms | 80 ms',
  ]);
});

test('levels in phases that never run make no difference', () => {
  assert.equal(
    diff(ssd('group', 'frames 1 0 0 0'), ssd('group', 'frames 1 0 0 0', 'lut0 gnd vsl vsl vsl')),
    [],
  );
});

test('a waveform never differs from itself', () => {
  holds(
    fc.property(anyWaveform, (waveform) => diffWaveforms(waveform, waveform).length === 0),
    50,
  );
});

test.run();
