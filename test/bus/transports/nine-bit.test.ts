import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { packNineBitWords } from '../../../src/bus/transports/nine-bit.js';

const bitsOf = (byte) => byte.toString(2).padStart(8, '0');

test('each word is D/C and then D7 to D0, and the filler is ones and less than a word', () => {
  const property = fc.property(fc.nat(255), fc.uint8Array({ maxLength: 40 }), (cmd, data) => {
    const words = `0${bitsOf(cmd)}${Array.from(data, (byte) => `1${bitsOf(byte)}`).join('')}`;
    assert.match(Array.from(packNineBitWords(cmd, data), bitsOf).join(''), new RegExp(`^${words}1{0,7}$`));
  });
  fc.assert(property, { seed: 9 });
});

test.run();
