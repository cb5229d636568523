import { Demo } from './demo.js';
import { readLink } from './link.js';
import { notify } from './page/notices.js';

const { link, problems } = readLink(location.search);
problems.forEach(notify);
new Demo(link);
