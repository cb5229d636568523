// A lint rule: imports go one way at every level of the tree, types included, so no folders form a cycle.
import { dirname, relative, resolve, sep } from 'node:path';

const ROOT = resolve(import.meta.dirname, '../..');
const stepsTo = (file) => relative(ROOT, file).split(sep);

/**
 * Why one file may not import another, if it may not. `order` lists the subfolders of each folder, and each may import
 * those before it. A folder's own files come last.
 */
export function objectionTo(order, importer, imported) {
  const fork = importer.findIndex((step, i) => step !== imported[i]);
  if (fork < 1 || fork === importer.length - 1) return undefined;
  const parent = importer.slice(0, fork).join('/');
  const [from, to] = [importer[fork], imported[fork]];
  if (fork === imported.length - 1)
    return `${parent}/${from} may not import ${parent}/${to}, which stands above it. Move what they share into a subfolder.`;
  const folders = order[parent] ?? [];
  const unlisted = [from, to].find((folder) => !folders.includes(folder));
  if (unlisted) return `Give ${unlisted} its place in the order of ${parent}, in eslint.config.js.`;
  if (folders.indexOf(to) < folders.indexOf(from)) return undefined;
  return `${parent}/${from} may not import ${to}, which comes after it: ${folders.join(', ')}.`;
}

export const importOrder = {
  meta: { type: 'problem', schema: [{ type: 'object' }] },
  create(context) {
    function check({ source }) {
      if (typeof source?.value !== 'string' || !source.value.startsWith('.')) return;
      // A worker's script is started, not imported.
      if (source.value.includes('?worker')) return;
      const imported = resolve(dirname(context.filename), source.value);
      const message = objectionTo(context.options[0], stepsTo(context.filename), stepsTo(imported));
      if (message) context.report({ node: source, message });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      TSImportType: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
