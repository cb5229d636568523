// A chunk worker whose first chunk takes as many milliseconds longer as its name says.
import '../../../src/world/worker.js';

const post = self.postMessage.bind(self);
let begun = 0;
self.postMessage = (message, options) => {
  post(message, options);
  // The first request is the recipe.
  if (message.begun && ++begun === 2) for (const end = Date.now() + Number(self.name); Date.now() < end;);
};
