import { useLayers } from 'everstreet/worker';
import { busStops } from './bus-stops.js';
useLayers([busStops]);
