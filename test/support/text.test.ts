import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { decodeText, printable } from '../../src/support/text.js';

const test = suite('text');
const TEXT = 'a: 1 # é\nb: 2\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);

const ENCODINGS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-16LE': utf16,
  'UTF-16BE': (text) => utf16(text).swap16(),
  'UTF-32LE': utf32,
  'UTF-32BE': (text) => utf32(text).swap32(),
};

for (const [name, encode] of Object.entries(ENCODINGS)) {
  test(`${name} reads the same with any mark and line end`, () => {
    for (const mark of ['', '\uFEFF']) {
      for (const end of ['\n', '\r\n', '\r', '\r\r\n']) {
        assert.is(decodeText(encode(mark + TEXT.replaceAll('\n', end))), TEXT);
      }
    }
  });
}

test('a legacy code page is read as Latin-1', () => {
  assert.is(decodeText(Buffer.from(TEXT, 'latin1')), TEXT);
});

test('terminal escapes and direction overrides become visible', () => {
  assert.is(printable('a\x1b[2J\x9b\u202eé'), 'a\\x1b[2J\\x9b\\u202eé');
});

test.run();
