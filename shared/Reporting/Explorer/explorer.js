//<![CDATA[
// Draws the report's explorer from the data that ExplorerSeries wrote. Text is only ever set as text.
(async () => {
  const part = name => document.getElementById(`explore-${name}`);
  const words = document.querySelector('.explorer').dataset;
  const packed = Uint8Array.from(atob(part('data').textContent), letter => letter.charCodeAt(0));
  const data = await new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip'))).json();
  const MARKS = { 1: '†', 2: '‡' }, WITHHELD = '3', COLUMNS = [0, 1, 2];
  const language = document.documentElement.lang;
  const byName = new Intl.Collator(language, { numeric: true }).compare;
  const formats = new Map();
  let profiled = null;

  function make(tag, properties, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  }

  function number(measure, whole) {
    const { decimals } = measure;
    if (!formats.has(decimals)) {
      const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals, useGrouping: 'always' };
      formats.set(decimals, new Intl.NumberFormat(language, digits));
    }
    return formats.get(decimals).format(whole / 10 ** decimals);
  }

  function figure(series, measure, cell) {
    if (cell < 0) return [words.none];
    if (measure.estimate[cell] === null) return [series.marks[cell] === WITHHELD ? words.withheld : words.none];
    const value = number(measure, measure.estimate[cell]) + measure.suffix + (MARKS[series.marks[cell]] ?? '');
    if (measure.lower[cell] === null || measure.upper[cell] === null) return [value];
    const limits = [measure.lower[cell], measure.upper[cell]];
    return [value, `(${words.range.replace(/\{([01])\}/g, (_, i) => number(measure, limits[i]))})`];
  }

  function figureCell(series, measure, cell) {
    const [value, limits] = figure(series, measure, cell);
    return make('td', {}, value, ...(limits ? [' ', make('span', { className: 'limits' }, limits)] : []));
  }

  const rowHead = (...content) => make('th', { scope: 'row', className: 'text' }, ...content);

  const table = (headings, rows) => make('table', {},
    make('thead', {}, make('tr', {},
      ...headings.map((text, i) => make('th', { scope: 'col', className: i ? '' : 'text' }, text)))),
    make('tbody', {}, ...rows));

  const combinations = series => series.by.reduce((count, column) => count * column.levels.length, 1);

  const combinationOf = (series, levels) => series.by.reduce((index, column, i) => index * column.levels.length + levels[i], 0);

  const cellOf = (series, place, period, levels) => [place, period, ...levels].includes(-1)
    ? -1
    : (place * series.periods.length + period) * combinations(series) + combinationOf(series, levels);

  const groupName = (series, levels) => series.by
    .flatMap((column, i) => levels[i] ? [`${column.name}: ${column.levels[levels[i]]}`] : []).join(', ');

  const seriesName = series => data.series.some(other => other.analysis !== series.analysis)
    ? `${series.analysis}: ${series.name}`
    : series.name;

  // A choice is kept where the next indicator has the same one.
  function offer(name, options, fallback = 0) {
    const select = part(name), kept = options.indexOf(select.selectedOptions[0]?.text);
    select.replaceChildren(...options.map(text => new Option(text)));
    select.selectedIndex = kept < 0 ? fallback : kept;
    select.parentNode.hidden = options.length < 2;
  }

  function offerChoices() {
    const series = data.series[part('series').selectedIndex];
    offer('measure', series.measures.map(measure => measure.name));
    offer('period', series.periods, series.period);
    for (const i of COLUMNS) {
      offer(`by${i}`, series.by[i]?.levels ?? []);
      part(`by${i}`).labels[0].textContent = series.by[i]?.name ?? '';
    }
  }

  function chosen() {
    const series = data.series[part('series').selectedIndex];
    return {
      series,
      measure: series.measures[part('measure').selectedIndex],
      period: part('period').selectedIndex,
      levels: series.by.map((_, i) => part(`by${i}`).selectedIndex),
    };
  }

  function drawMap({ series, measure, levels }, cells) {
    part('maps').hidden = !series.map;
    const { breaks, colours, labels } = measure.classes[combinationOf(series, levels)];
    const placeOf = new Map(series.keys.map((key, place) => [key, place]));
    let gaps = false;
    for (const map of part('maps').querySelectorAll('svg')) {
      map.toggleAttribute('hidden', map.id !== `${series.map}-blank`);
      if (map.hasAttribute('hidden')) continue;
      map.querySelectorAll('use').forEach((shape, i) => {
        const key = data.maps[series.map][i], place = placeOf.get(key), value = measure.estimate[cells[place]] ?? null;
        gaps ||= value === null;
        shape.setAttribute('fill', value === null ? words.noColour : colours[breaks.filter(limit => value >= limit).length]);
        shape.dataset.key = key;
        shape.firstChild.textContent = place === undefined
          ? ''
          : `${series.places[place]}: ${figure(series, measure, cells[place]).join(' ')}`;
      });
    }
    const keys = [...colours.map((colour, i) => [colour, labels[i]]), ...(gaps ? [[words.noColour, words.noEstimate]] : [])];
    part('legend').replaceChildren(...keys.map(([colour, label]) => {
      const swatch = make('span', { className: 'colour' });
      swatch.style.background = colour;
      return make('li', {}, swatch, label);
    }));
  }

  function drawTable({ series, measure }, cells) {
    const value = place => measure.estimate[cells[place]] ?? -Number.MAX_VALUE;
    const order = series.places.map((_, place) => place).sort((a, b) => (series.keys[b] === '') - (series.keys[a] === '')
      || (part('order').selectedIndex ? 0 : value(b) - value(a))
      || byName(series.places[a], series.places[b]));
    part('table').replaceChildren(table([series.place, measure.name], order.map(place => {
      const button = make('button', { type: 'button' }, series.places[place]);
      button.dataset.key = series.keys[place];
      return make('tr', { className: series.keys[place] === '' ? 'total' : '' },
        rowHead(button), figureCell(series, measure, cells[place]));
    })));
  }

  // The same people in another series: it must have each chosen group, under the same names.
  function levelsIn(other, { series, levels }) {
    const wanted = series.by.flatMap((column, i) => levels[i] ? [[column.name, column.levels[levels[i]]]] : []);
    if (!wanted.every(([name]) => other.by.some(column => column.name === name))) return [-1];
    const level = new Map(wanted);
    return other.by.map(column => level.has(column.name) ? column.levels.indexOf(level.get(column.name)) : 0);
  }

  function drawProfile(choice) {
    const { series, measure, period, levels } = choice, place = series.keys.indexOf(profiled);
    for (const marked of document.querySelectorAll('.explorer [data-key]')) {
      marked.classList.toggle('profiled', marked.dataset.key === profiled);
    }
    if (place < 0) return part('profile').replaceChildren();

    const sheet = (title, content) => make('div', { className: 'sheet' },
      make('p', { className: 'about' }, title), make('div', { className: 'scroll', tabIndex: 0 }, content));
    const indicators = data.series.flatMap(other => {
      const when = other.periods.includes(series.periods[period]) ? other.periods.indexOf(series.periods[period]) : other.period;
      const cell = cellOf(other, other.keys.indexOf(profiled), when, levelsIn(other, choice));
      return cell < 0 ? [] : other.measures.map((each, i) => make('tr', {},
        rowHead(seriesName(other) + (i ? ` · ${each.name}` : ''), make('br', {}),
          make('span', { className: 'limits' }, `${other.who}, ${other.periods[when]}`)),
        figureCell(other, each, cell)));
    });
    const groups = series.by.reduce((heads, column) => heads.flatMap(head => column.levels.map((_, i) => [...head, i])), [[]]);
    const byGroup = groups.map(each => make('tr', {},
      rowHead(groupName(series, each) || series.who),
      ...series.periods.map((_, when) => figureCell(series, measure, cellOf(series, place, when, each)))));
    part('profile').replaceChildren(
      make('h3', {}, series.places[place]),
      sheet(groupName(series, levels), table([words.indicator, series.places[place]], indicators)),
      ...(groups.length * series.periods.length > 1
        ? [sheet(seriesName(series), table([measure.name, ...series.periods], byGroup))]
        : []));
  }

  function draw() {
    const choice = chosen(), { series, measure, period, levels } = choice;
    const cells = series.places.map((_, place) => cellOf(series, place, period, levels));
    part('title').textContent = [seriesName(series), measure === series.measures[0] ? '' : measure.name, series.who,
      groupName(series, levels), series.periods[period]].filter(Boolean).join(' · ');
    part('note').textContent = series.note;
    drawMap(choice, cells);
    drawTable(choice, cells);
    drawProfile(choice);
  }

  const explorer = document.querySelector('.explorer');
  explorer.addEventListener('change', event => {
    if (event.target === part('series')) offerChoices();
    draw();
  });
  explorer.addEventListener('click', event => {
    const key = event.target.closest('[data-key]')?.dataset.key;
    if (key === undefined) return;
    profiled = key;
    drawProfile(chosen());
    part('profile').focus();
  });

  offer('series', data.series.map(seriesName));
  offerChoices();
  draw();
  for (const waiting of document.querySelectorAll('.scripted')) waiting.hidden = false;
})();
//]]>
