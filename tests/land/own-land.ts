const fromMiddle = (x, y) => Math.sqrt((x - 256) * (x - 256) + (y - 256) * (y - 256));

/** A bowl with a round lake of radius 300 m at 256, 256. */
export const ownLand = {
  id: 'pond',
  heightAt: (x, y) => 50 + 0.02 * Math.max(0, Math.min(5000, fromMiddle(x, y) - 300)),
  isWater: (x, y) => fromMiddle(x, y) < 300,
};
