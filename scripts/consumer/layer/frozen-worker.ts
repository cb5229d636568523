import { useLayers } from 'everstreet/worker/frozen';
import { busStops } from './bus-stops.js';
useLayers([busStops]);
