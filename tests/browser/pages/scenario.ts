/** Runs the scenario that the address names, if any, and reports to `runScenario`. */
export function offer(scenarios) {
  const query = new URLSearchParams(location.search);
  if (!query.has('scenario')) return;
  const report = (result) =>
    fetch(query.get('report'), { method: 'POST', mode: 'no-cors', body: JSON.stringify(result) });
  const fail = (error) => report({ error: `${error}\n${error?.stack}` });
  addEventListener('error', (event) => fail(event.error ?? event.message));
  addEventListener('unhandledrejection', (event) => fail(event.reason));
  scenarios[query.get('scenario')]().then((value) => report({ value }), fail);
}

export async function until(holds) {
  while (!(await holds())) await new Promise((resolve) => setTimeout(resolve, 10));
}
