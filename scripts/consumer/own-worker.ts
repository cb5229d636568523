import 'everstreet/worker';
