import { dirname, resolve } from 'node:path';
import { build } from 'esbuild';
import type { Plugin } from 'vite';

/** The entries to the engine's heavy layers. */
const BUNDLED =
  /src\/engine\/(layers\/(generator|land\/create-land|settlements\/create-settlements|highways\/create-highways)|learn\/learn|query\/surfaces\/tiles|io\/export\/open-export)\.ts$/;
/** Modules that hold something compared by identity, and so must exist only once. */
const SHARED = /src\/engine\/(core\/basics\/errors|layers\/land\/land)\.js$/;

/** Vitest makes every call between modules go through a getter, which slows the generator severalfold. This bundles it. */
export function bundleLayers(): Plugin {
  return {
    name: 'bundle-layers',
    enforce: 'pre',
    async load(id, options) {
      if (!options?.ssr || !process.env.VITEST || !BUNDLED.test(id)) return undefined;
      const { outputFiles, metafile } = await build({
        entryPoints: [id],
        outdir: dirname(id),
        bundle: true,
        write: false,
        metafile: true,
        sourcemap: 'external',
        format: 'esm',
        packages: 'external',
        plugins: [
          {
            name: 'share',
            setup: (bundler) =>
              bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
                const file = resolve(resolveDir, path).replaceAll('\\', '/');
                return SHARED.test(file) ? { path: file.replace(/js$/, 'ts'), external: true } : undefined;
              }),
          },
        ],
      });
      for (const input of Object.keys(metafile.inputs)) this.addWatchFile(resolve(input));
      const textOf = (ending: string) => outputFiles.find((file) => file.path.endsWith(ending))!.text;
      return { code: textOf('.js'), map: textOf('.map') };
    },
  };
}
