import type { Obstacle } from 'everstreet';

/** CSS pixels to a metre from which `CityView` is sure to draw each kind of thing. A wider view leaves it out. */
const DRAWN_FROM: Record<Obstacle['kind'], number> = {
  lamp: 2.5,
  tree: 0.8,
  conifer: 0.8,
  fountain: 0.8,
  building: 0.4,
};

/** Only what the player can see at a zoom may stop the car. */
export const isDrawn = ({ kind }: Obstacle, zoom: number): boolean => zoom >= DRAWN_FROM[kind];
