import type { Pen } from './pen.js';
import type { Theme } from './theme.js';

export type LabelKind = 'district' | 'main' | 'street';

const FAMILY = 'system-ui, "Segoe UI", Roboto, sans-serif';
/** Type sizes and the space between letters are in CSS pixels. */
const TYPE: Record<LabelKind, { size: number; weight: number; spacing: number }> = {
  district: { size: 13, weight: 700, spacing: 2 },
  main: { size: 11, weight: 600, spacing: 0 },
  street: { size: 10.5, weight: 500, spacing: 0 },
};
/** CSS pixels of outline round each letter. */
const HALO = 1.6;

/** CSS pixels from top to bottom of a label, with its outline. */
export const heightOf = (kind: LabelKind): number => Math.ceil(1.2 * TYPE[kind].size + 2 * HALO);

function setType(pen: Pen, kind: LabelKind): void {
  const { size, weight, spacing } = TYPE[kind];
  pen.font = `${weight} ${size}px ${FAMILY}`;
  pen.letterSpacing = `${spacing}px`;
}

const worded = (name: string, kind: LabelKind) => (kind === 'district' ? name.toUpperCase() : name);

/** CSS pixels from end to end of a label, with its outline. */
export function widthOf(pen: Pen, name: string, kind: LabelKind): number {
  setType(pen, kind);
  return Math.ceil(pen.measureText(worded(name, kind)).width + 2 * HALO);
}

/** Draws a name on a canvas of its own, with `scale` pixels to a CSS pixel. */
export function letter(name: string, kind: LabelKind, width: number, scale: number, theme: Theme): HTMLCanvasElement {
  const height = heightOf(kind);
  const canvas = Object.assign(document.createElement('canvas'), { width: width * scale, height: height * scale });
  const pen = canvas.getContext('2d', { willReadFrequently: true })!;
  pen.scale(scale, scale);
  setType(pen, kind);
  pen.textAlign = 'center';
  pen.textBaseline = 'middle';
  pen.lineJoin = 'round';
  pen.lineWidth = 2 * HALO;
  pen.strokeStyle = `${theme.labelHalo}e8`;
  pen.fillStyle = theme.label;
  const text = [worded(name, kind), width / 2, height / 2 + 0.5, width - 2 * HALO] as const;
  pen.strokeText(...text);
  pen.fillText(...text);
  return canvas;
}
