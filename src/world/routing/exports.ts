export type { NoRoute, Route, RouteEnd } from '../../engine/routing/route.js';
export type { RouteOptions } from './router.js';
