import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { squareAt } from '../src/engine/core/geometry/box.js';
import { resolveRecipe } from '../src/engine/core/recipe/recipe.js';
import { CHUNK_LAYERS, createGenerator } from '../src/engine/layers/generator.js';
import { coneOf } from '../src/engine/runtime/cone.js';
import type { Edge, Node } from '../src/engine/runtime/graph.js';

export const LAYERS_PAGE = fileURLToPath(new URL('../docs/layers.md', import.meta.url));
/** Chunks along the side of the square in which the farthest reach is sought. The cells repeat within it. */
const SAMPLED = 8;

const labelOf = ({ padding, cells }: Edge) =>
  cells ? 'cells' : padding === Infinity ? 'any distance' : padding ? `${Math.round(padding)} m` : '';

/** The page of docs that shows the layers, as their declarations are now. */
export async function describeLayers(): Promise<string> {
  const recipe = await resolveRecipe({ seed: 1, flat: true, styles: ['seaside'] });
  const { graph } = createGenerator(recipe);
  const nodes = [...graph.nodes.values()];

  const reaches = new Map<Node, number>();
  for (let n = 0; n < SAMPLED * SAMPLED; n++) {
    const chunk = squareAt(n % SAMPLED, Math.floor(n / SAMPLED), 512);
    for (const [node, { boxes }] of coneOf(graph, CHUNK_LAYERS, chunk))
      for (const { minX, minY, maxX, maxY } of boxes)
        reaches.set(
          node,
          Math.max(reaches.get(node) ?? 0, chunk.minX - minX, chunk.minY - minY, maxX - chunk.maxX, maxY - chunk.maxY),
        );
  }

  function fieldsOf({ layer }: Node): string {
    const read = new Set<string>();
    const watched = new Proxy(recipe, {
      get: (target, field: string) => (read.add(field), Reflect.get(target, field)),
    });
    layer.params?.(watched, { marks: (items) => [...items], implied: (value) => value, digestOf: () => '' });
    return [...read]
      .filter((field) => field !== 'seed' && field in recipe)
      .map((field) => `\`${field}\``)
      .join(', ');
  }

  const arrows = nodes.flatMap(({ layer, needs }) => [
    ...needs.map((edge) => `  ${edge.node.layer.id} -->${labelOf(edge) && `|${labelOf(edge)}|`} ${layer.id}`),
    ...(layer.grid && layer.neighbours ? [`  ${layer.id} -->|neighbours| ${layer.id}`] : []),
  ]);
  const rows = nodes.map((node) => {
    const { id, version, grid, output = [] } = node.layer;
    const cell = grid ? `${grid.shape}, ${grid.spacing} m` : '';
    const reach = `${((reaches.get(node) ?? 0) / 1000).toFixed(1)} km`;
    return `| \`${id}\` | ${version} | ${cell} | ${fieldsOf(node)} | ${reach} | ${output.map((part) => `\`${part}\``).join(', ')} |`;
  });
  const page = `# The layers

\`npm run layers\` writes this page from the declarations. [Architecture](architecture.md) says what each layer does.

An arrow leads from a layer to one that reads it, and gives the padding. Paddings and reaches are those of the \`growth\`
method; \`tiles\` and \`tensor\` read farther.

\`\`\`mermaid
flowchart TD
${arrows.join('\n')}
\`\`\`

The table is in the order of work. A layer with no cell answers for any point. Its reach is how far from a chunk it may be read,
other than by settlements and highways, which read the ground at any distance.

| Layer | Version | Cell | Fields that its params look at, besides the seed | Reach | Parts of a chunk |
| - | - | - | - | - | - |
${rows.join('\n')}
`;
  return format(page, { ...(await resolveConfig(LAYERS_PAGE)), parser: 'markdown' });
}
