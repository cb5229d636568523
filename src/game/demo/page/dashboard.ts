import { byId, setText } from '../basics/dom.js';
import { listenToGestures } from '../drive/gestures.js';
import { MAP_ZOOM } from '../drive/viewpoint.js';
import type { DriveScene } from '../scene/drive-scene.js';
import type { PlaceNames } from './place-names.js';

/** One press of a zoom key or button. */
const ZOOM_STEP = 1.8;
/** CSS pixels that the scale bar may take. */
const LONGEST_SCALE = 110;
/** CSS pixels to a metre, below which a click travels. */
const TRAVEL_ZOOM = 0.25;
const KM_H = 3.6;

/** The instruments and buttons that lie over the city. */
export class Dashboard {
  /** What the keys other than the car's own do. */
  readonly shortcuts: Record<string, () => void>;
  private readonly game = byId('game');
  private readonly speed = byId('speed');
  private readonly street = byId('street');
  private readonly district = byId('district');
  private readonly scale = byId('scale');
  private readonly hint = byId('travel-hint');
  private readonly away = byId('away');

  constructor(
    private readonly scene: DriveScene,
    placeNames: PlaceNames,
  ) {
    const { viewpoint, car } = scene;
    const zoomIn = (byId('zoom-in').onclick = () => viewpoint.zoomBy(ZOOM_STEP));
    const zoomOut = (byId('zoom-out').onclick = () => viewpoint.zoomBy(1 / ZOOM_STEP));
    const follow = (byId('follow').onclick = () => scene.isPaused || viewpoint.follow(car));
    byId('drive-here').onclick = () => scene.travel(viewpoint);
    const toggleMap = () => {
      const onMap = viewpoint.chosenZoom < Math.sqrt(MAP_ZOOM * viewpoint.streetZoom);
      viewpoint.zoomBy((onMap ? viewpoint.streetZoom : MAP_ZOOM) / viewpoint.chosenZoom);
    };
    const toggleOverview = (byId('overview').onclick = () => {
      const isFar = viewpoint.chosenZoom < Math.sqrt(MAP_ZOOM * viewpoint.overviewZoom);
      viewpoint.zoomBy((isFar ? viewpoint.streetZoom : viewpoint.overviewZoom) / viewpoint.chosenZoom);
    });
    const toRoad = (byId('to-road').onclick = () => scene.backToRoad());
    const skip = (byId('job-skip').onclick = () => scene.deliveries?.skip());
    this.shortcuts = {
      '+': zoomIn,
      '=': zoomIn,
      '-': zoomOut,
      f: follow,
      m: toggleMap,
      n: skip,
      o: toggleOverview,
      r: toRoad,
    };
    listenToGestures(this.game, viewpoint, (place, pixel) => {
      if (Math.max(viewpoint.zoom, viewpoint.chosenZoom) < TRAVEL_ZOOM) scene.travel(placeNames.at(pixel) ?? place);
    });
  }

  /** `loading` says that another world is on its way. */
  update(loading: boolean): void {
    const { car, viewpoint, settled } = this.scene;
    const busy = String(loading || !settled);
    if (this.game.ariaBusy !== busy) this.game.ariaBusy = busy;
    if (this.away.hidden !== viewpoint.following) this.away.hidden = viewpoint.following;
    const isNear = viewpoint.zoom >= TRAVEL_ZOOM;
    if (this.hint.hidden !== isNear) this.hint.hidden = isNear;
    setText(this.speed, Math.abs(car.speed * KM_H).toFixed(0));
    this.showStreet();

    const most = LONGEST_SCALE / viewpoint.zoom;
    const decade = 10 ** Math.floor(Math.log10(most));
    const metres = decade * ([5, 2].find((step) => step * decade <= most) ?? 1);
    setText(this.scale, metres < 1000 ? `${metres} m` : `${metres / 1000} km`);
    this.scale.style.width = `${Math.round(metres * viewpoint.zoom)}px`;
  }

  private showStreet(): void {
    const { road, car, gazetteer } = this.scene;
    // A town is one district, and its name already stands beside the speed.
    const town = gazetteer?.nearest(car.x, car.y)?.settlement.name;
    setText(this.street, road?.name ?? '');
    setText(this.district, road && road.district !== town ? road.district : '');
  }
}
