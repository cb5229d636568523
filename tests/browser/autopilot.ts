/**
 * Runs in the demo's page. It plays the game by its keys until it has driven so many metres and made its delivery,
 * stepping the game itself, faster than real time.
 */
export async function autopilot(metres) {
  const { scene } = globalThis.demo;
  const { car, deliveries } = scene;
  const { chunks } = scene.city;
  const STEP = 1 / 60;
  const held = new Set();
  const hold = (keys) => {
    for (const [code, isDown] of Object.entries(keys)) {
      if (held.has(code) !== isDown)
        dispatchEvent(new KeyboardEvent(isDown ? 'keydown' : 'keyup', { code, key: code }));
      held[isDown ? 'add' : 'delete'](code);
    }
  };
  const wrap = (angle) => Math.atan2(Math.sin(angle), Math.cos(angle));
  const isRoad = (ahead) =>
    ['road', 'bridge', 'tunnel'].includes(
      chunks.surfaceAt(car.x + ahead * Math.cos(car.heading), car.y + ahead * Math.sin(car.heading), scene.road?.layer),
    );

  const log = { driven: 0, offRoad: [], streets: new Set(), routes: new Set() };
  let gear = 1;
  scene.game.pause();
  for (let step = 0; step < 60 * 1200 && (log.driven < metres || deliveries.destination); step++) {
    if (step % 60 === 0) await chunks.ready('car');
    while (deliveries.busy) await new Promise((resolve) => setTimeout(resolve, 5));
    const { course } = deliveries;
    if (course) {
      log.routes.add(course);
      const aim = course.at(course.driven + 4 + 0.25 * Math.abs(car.speed));
      const askew = wrap(Math.atan2(aim.y - car.y, aim.x - car.x) - car.heading);
      let limit = Math.abs(askew) > 0.4 ? 2.5 : 25;
      for (let ahead = 0; ahead < 32; ahead += 4) {
        const bend = Math.abs(
          wrap(course.at(course.driven + ahead + 8).heading - course.at(course.driven + ahead).heading),
        );
        limit = Math.min(limit, Math.sqrt((bend > 0.4 ? 12 : 60 / (bend + 0.01)) + 20 * ahead));
      }
      limit = Math.min(limit, 3 + course.left / 3);
      // A turn that is too tight for the street is made in three points.
      if (Math.abs(askew) < 0.4) gear = 1;
      else if (!isRoad(gear * 0.8) && isRoad(-gear * 0.8)) gear = -gear;
      const steer = askew * gear;
      const pedal = gear * limit - car.speed;
      hold({ ArrowUp: pedal > 0, ArrowDown: pedal < -1, ArrowLeft: steer < -0.03, ArrowRight: steer > 0.03 });
    }
    const before = { x: car.x, y: car.y };
    scene.advance(STEP);
    log.driven += Math.hypot(car.x - before.x, car.y - before.y);
    log.streets.add(scene.road?.name);
    if (step > 0 && !isRoad(0)) log.offRoad.push([Math.round(car.x), Math.round(car.y)]);
  }
  hold({ ArrowUp: false, ArrowDown: false, ArrowLeft: false, ArrowRight: false });
  const { delivered } = deliveries;
  scene.game.resume();
  return { ...log, offRoad: log.offRoad.slice(0, 5), streets: log.streets.size, routes: log.routes.size, delivered };
}
