import { Demo } from './demo.js';
import { readLink } from './link.js';
import { notify } from './page/notices.js';

const { link, problems } = readLink(location.search);
problems.forEach(notify);
// For the browser's console, and for scripts that drive the car.
Object.assign(globalThis, { demo: new Demo(link) });
