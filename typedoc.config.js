// The API reference. `npm run build:demo` writes it into the site.
import { readFileSync } from 'node:fs';
import { Converter, DeclarationReflection, ReflectionKind, ReflectionType } from 'typedoc';

const { name, exports } = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8'));

/** The name that a game imports, for each entry point's path within `src` and with no ending. */
const ENTRIES = new Map(
  Object.entries(exports)
    .filter(([, { types }]) => types)
    .map(([path, { types }]) => [types.match(/^\.\/dist\/types\/(.+)\.d\.ts$/)[1], name + path.slice(1)]),
);

/** The module for types that signatures use, but that a game cannot import by name. */
const UNEXPORTED = 'unexported types';

/** Lists the columns of a chunk's table, in place of the computed type that gives them. */
function listColumns(context, reflection, node) {
  const { checker, converter, project } = context;
  const fields = new DeclarationReflection('__type', ReflectionKind.TypeLiteral, reflection);
  project.registerReflection(fields);
  const scope = context.withScope(reflection).withScope(fields);
  for (const field of checker.getPropertiesOfType(checker.getTypeAtLocation(node)))
    converter.convertSymbol(scope, field);
  reflection.type = new ReflectionType(fields);
}

/** The plugin for unexported types also adds those of private members. This keeps the ones that an export leads to. */
function dropUnreachable(project, serializer) {
  Object.assign(serializer, { project, projectRoot: process.cwd() });
  const entries = project.children.flatMap((module) => module.children ?? []);
  const reached = new Set(entries.filter(({ name }) => name !== UNEXPORTED));
  for (const reflection of reached)
    JSON.stringify(serializer.toObject(reflection), (_key, value) => {
      if (value?.type === 'reference' && project.reflections[value.target])
        reached.add(project.reflections[value.target]);
      return value;
    });
  const unexported = entries.filter(({ name }) => name === UNEXPORTED).flatMap((module) => module.children);
  for (const type of unexported) if (!reached.has(type)) project.removeReflection(type);
}

function shapePages({ converter, serializer }) {
  converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
    if (reflection.kindOf(ReflectionKind.Module))
      reflection.name = ENTRIES.get(reflection.name) ?? ENTRIES.get(`${reflection.name}/index`) ?? reflection.name;

    const node = context.getSymbolFromReflection(reflection)?.declarations?.[0]?.type;
    if (node?.typeName?.text === 'Arrays') listColumns(context, reflection, node);
  });

  converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => dropUnreachable(project, serializer), -Infinity);
}

export default {
  name: 'Everstreet',
  entryPoints: [...ENTRIES.keys()].map((path) => `src/${path}.ts`),
  tsconfig: 'tsconfig.types.json',
  out: 'dist-demo/api',
  plugin: [shapePages, 'typedoc-plugin-missing-exports'],
  internalModule: UNEXPORTED,
  navigation: { includeGroups: true, includeFolders: false },
  excludeExternals: true,
  disableSources: true,
  readme: 'none',
  sort: ['source-order'],
  // `npm run typecheck` does this.
  skipErrorChecking: true,
  treatWarningsAsErrors: true,
};
