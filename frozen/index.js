// Written by "npm run freeze".
export const FROZEN = new Map([
  [2, { recipe: () => import('./2/recipe.js'), generator: () => import('./2/generator.js'), text: () => import('./2/text.js') }],
]);
