import { describe, expect, it } from 'vitest';
import { Gazetteer } from '../../src/game/demo/places/gazetteer.js';
import { layLabels } from '../../src/game/demo/places/lay-labels.js';

const RADII = { city: 4000, town: 1200, village: 400 };
const place = (name, size, x, y = 0) => ({ id: x, name, size, x, y, radius: RADII[size] });
const places = [place('Ash', 'village', 5000), place('Birch', 'city', 0), place('Cedar', 'town', -20_000)];

describe('the gazetteer', () => {
  async function ask(question, overview = async () => ({ settlements: places })) {
    const faults = [];
    const gazetteer = new Gazetteer({ overview }, (fault) => void faults.push(fault));
    for (question(gazetteer); gazetteer.busy; question(gazetteer)) await new Promise(setImmediate);
    return { answer: question(gazetteer), faults };
  }

  it('lists each settlement once, though several of its squares hold it', async () => {
    const { answer } = await ask((known) => known.within({ minX: -5e4, minY: -5e4, maxX: 5e4, maxY: 5e4 }));
    expect(answer.map(({ name }) => name).sort()).toEqual(['Ash', 'Birch', 'Cedar']);
  });

  it("gives a city's outskirts the city's name, though a village's centre is nearer", async () => {
    const nameAt = async (x) => (await ask((known) => known.nearest(x, 0))).answer.settlement.name;
    expect([await nameAt(3500), await nameAt(4800)]).toEqual(['Birch', 'Ash']);
  });

  it('reports a square that cannot be had, and does not ask for it again', async () => {
    const { answer, faults } = await ask(
      (known) => known.nearest(16_000, 16_000),
      () => Promise.reject('broken'),
    );
    expect([answer, faults]).toEqual([undefined, ['broken']]);
  });
});

describe('the labels', () => {
  const names = (zoom, all = places) => layLabels(all, { x: 0, y: 0, zoom }).map(({ settlement }) => settlement.name);

  it('name smaller places as the view closes in, and none once districts are named', () => {
    expect([0.003, 0.01, 0.05, 0.1].map((zoom) => names(zoom).length)).toEqual([1, 2, 3, 0]);
  });

  it('give way to the larger settlement', () => {
    expect(names(0.01, [place('Elm', 'town', 2000), places[1]])).toEqual(['Birch']);
  });
});
