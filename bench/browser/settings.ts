import { parseArgs } from 'node:util';

export interface Settings {
  presets: string[];
  renderers: string[];
  /** The length of the drive. */
  seconds: number;
  /** The length of the trip. */
  km: number;
}

export function readArguments(): { names: string[]; settings: Settings } {
  const { positionals, values } = parseArgs({
    allowPositionals: true,
    options: {
      preset: { type: 'string', multiple: true, default: ['region', 'metropolis'] },
      renderer: { type: 'string', multiple: true, default: ['canvas', 'webgl'] },
      seconds: { type: 'string', default: '300' },
      km: { type: 'string', default: '1000' },
    },
  });
  const positive = (name: 'seconds' | 'km') => {
    if (Number(values[name]) > 0) return Number(values[name]);
    throw new Error(`--${name} is "${values[name]}". It must be a number above 0.`);
  };
  return {
    names: positionals,
    settings: { presets: values.preset, renderers: values.renderer, seconds: positive('seconds'), km: positive('km') },
  };
}
