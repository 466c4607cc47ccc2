import { requiredUcTables, Uc, ucTableBytes } from './layouts.js';
import { powerSetting, resized, type Waveform } from './waveform.js';

/** One temperature range of the UC8179's OTP: packed settings, the tables, then filler. */
export const OTP_RANGE_BYTES = 247;

const headerBytes = (red: boolean): number => (red ? 7 : 6);

export function unpackOtpRange(bytes: Uint8Array, red: boolean): Waveform {
  const [first = 0, vdh = 0, vdl = 0, vdhr = 0, gatesOn = 0, vcom = 0, kwGroups = 0] = bytes;
  const registers = new Map<number, Uint8Array>([
    [Uc.PowerSetting, powerSetting([first, vdh, vdl, vdhr])],
    [Uc.FrameRate, Uint8Array.of(first >> 4)],
    [Uc.Vcom, Uint8Array.of(vcom)],
    [Uc.LutOption, Uint8Array.of(vdl & 0xc0, gatesOn)],
    [Uc.EndVoltage, Uint8Array.of((first & 0x08) | (vdh >> 6))],
  ]);
  if (red || vdhr & 0xc0) registers.set(Uc.KwOption, Uint8Array.of(0, vdhr & 0xc0, red ? kwGroups : 0));
  let at = headerBytes(red);
  for (const cmd of requiredUcTables(red)) {
    registers.set(cmd, bytes.slice(at, (at += ucTableBytes(cmd, red))));
  }
  return { controller: 'uc8179', registers, red, reserved: bytes.slice(at) };
}

/** The reverse of `unpackOtpRange`. Whatever the range has no room for is dropped. */
export function packOtpRange({ registers, red, reserved }: Waveform): Uint8Array {
  const byte = (cmd: number, index = 0): number => registers.get(cmd)?.[index] ?? 0;
  const volts = (index: number): number => byte(Uc.PowerSetting, index) & 0x3f;
  const header = Uint8Array.of(
    (byte(Uc.FrameRate) << 4) | (byte(Uc.EndVoltage) & 0x08) | (volts(1) & 0x07),
    (byte(Uc.EndVoltage) << 6) | volts(2),
    (byte(Uc.LutOption) & 0xc0) | volts(3),
    (byte(Uc.KwOption, 1) & 0xc0) | volts(4),
    byte(Uc.LutOption, 1),
    byte(Uc.Vcom),
    byte(Uc.KwOption, 2),
  );
  const tables = requiredUcTables(red).map((cmd) =>
    resized(registers.get(cmd) ?? new Uint8Array(), ucTableBytes(cmd, red)),
  );
  const filler = new Uint8Array(OTP_RANGE_BYTES).fill(0xff);
  const parts = [header.subarray(0, headerBytes(red)), ...tables, reserved ?? filler, filler];
  return resized(Buffer.concat(parts), OTP_RANGE_BYTES);
}
