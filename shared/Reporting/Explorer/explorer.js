//<![CDATA[
// Draws the report's explorer from the data that ExplorerSeries wrote. Text is only ever set as text.
(async () => {
  const part = name => document.getElementById(`explore-${name}`);
  const explorer = document.querySelector('.explorer'), words = explorer.dataset;
  const packed = Uint8Array.from(atob(part('data').textContent), letter => letter.charCodeAt(0));
  const data = await new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip'))).json();
  const MARKS = { 1: '†', 2: '‡' }, WITHHELD = '3', COLUMNS = [0, 1, 2], BLOCK = 20;
  const language = document.documentElement.lang;
  const byName = new Intl.Collator(language, { numeric: true }).compare;
  const formats = new Map();
  let profiled = null, pointed = null, shapes = [], rows = [], alphabetical = [];

  function make(tag, properties, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  }

  const fill = (template, ...values) => template.replace(/\{([01])\}/g, (_, i) => values[i]);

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
    const limits = [measure.lower[cell], measure.upper[cell]];
    if (limits.includes(null)) return [value];
    return [value, `(${fill(words.range, ...limits.map(limit => number(measure, limit)))})`];
  }

  function figureCell(series, measure, cell) {
    const [value, limits] = figure(series, measure, cell);
    return make('td', {}, value, ...(limits ? [' ', make('span', { className: 'limits' }, limits)] : []));
  }

  const rowHead = (...content) => make('th', { scope: 'row', className: 'text' }, ...content);

  const table = (headings, ...blocks) => make('table', {},
    make('thead', {}, make('tr', {},
      ...headings.map((text, i) => make('th', { scope: 'col', className: i ? '' : 'text' }, text)))),
    ...blocks.map(block => make('tbody', {}, ...block)));

  const combinations = series => series.by.reduce((count, column) => count * column.levels.length, 1);

  const combinationOf = (series, levels) => series.by.reduce((index, column, i) => index * column.levels.length + levels[i], 0);

  const cellOf = (series, place, period, levels) => [place, period, ...levels].includes(-1)
    ? -1
    : (place * series.periods.length + period) * combinations(series) + combinationOf(series, levels);

  const groupName = (series, levels) => series.by
    .flatMap((column, i) => levels[i] ? [fill(words.labelled, column.name, column.levels[levels[i]])] : []).join(', ');

  const seriesName = series => series.analysis !== series.name && data.series.some(other => other.analysis !== series.analysis)
    ? fill(words.labelled, series.analysis, series.name)
    : series.name;

  // A choice is kept where the next indicator has the same one.
  function offer(name, options, fallback = 0) {
    const select = part(name), kept = options.indexOf(select.selectedOptions[0]?.text);
    select.replaceChildren(...options.map(text => new Option(text)));
    select.selectedIndex = kept < 0 ? fallback : kept;
    select.parentNode.hidden = options.length < 2;
  }

  function offerChoices(series) {
    offer('measure', series.measures.map(measure => measure.name));
    offer('period', series.periods, series.period);
    for (const i of COLUMNS) {
      offer(`by${i}`, series.by[i]?.levels ?? []);
      part(`by${i}`).labels[0].textContent = series.by[i]?.name ?? '';
    }
  }

  function chosen() {
    const series = data.series[part('series').selectedIndex];
    const period = part('period').selectedIndex, levels = series.by.map((_, i) => part(`by${i}`).selectedIndex);
    const cells = series.places.map((_, place) => cellOf(series, place, period, levels));
    return { series, measure: series.measures[part('measure').selectedIndex], period, levels, cells };
  }

  const placeAt = element => [...shapes, ...rows].find(each => each.element === element)?.place ?? -1;

  function prepareMap(series) {
    part('maps').hidden = !series.map;
    for (const map of part('maps').querySelectorAll('svg')) map.toggleAttribute('hidden', map.id !== `${series.map}-blank`);
    const placeOf = new Map(series.keys.map((key, place) => [key, place]));
    shapes = [...part('maps').querySelectorAll('svg:not([hidden]) use')]
      .map((element, i) => ({ element, place: placeOf.get(data.maps[series.map][i]) ?? -1 }));
  }

  // The rows are in blocks, which the browser lays out only when they scroll into view.
  function prepareTable(series) {
    alphabetical = [...series.places.keys()].sort((a, b) => byName(series.places[a], series.places[b]));
    if (rows.length === series.places.length) return;
    rows = series.places.map(() => {
      const [name, value, limits] = [new Text(), new Text(), new Text()], button = make('button', { type: 'button' }, name);
      const row = make('tr', {}, rowHead(button), make('td', {}, value, ' ', make('span', { className: 'limits' }, limits)));
      return { row, element: button, name, value, limits };
    });
    const blocks = Array.from({ length: Math.ceil(rows.length / BLOCK) }, (_, i) => rows.slice(i * BLOCK, (i + 1) * BLOCK));
    part('table').replaceChildren(table(['', ''], ...blocks.map(block => block.map(each => each.row))));
  }

  // Whatever depends on the indicator alone, so that any other choice only changes texts and colours.
  function prepare() {
    const series = data.series[part('series').selectedIndex];
    offerChoices(series);
    prepareMap(series);
    prepareTable(series);
  }

  function drawMap({ series, measure, levels, cells }) {
    const { breaks, colours, labels } = measure.classes[combinationOf(series, levels)];
    let gaps = false;
    for (const { element, place } of shapes) {
      const value = measure.estimate[cells[place]] ?? null;
      const colour = value === null ? words.noColour : colours[breaks.filter(limit => value >= limit).length];
      gaps ||= value === null;
      if (element.getAttribute('fill') !== colour) element.setAttribute('fill', colour);
    }
    const keys = [...colours.map((colour, i) => [colour, labels[i]]), ...(gaps ? [[words.noColour, words.noEstimate]] : [])];
    part('legend').replaceChildren(...keys.map(([colour, label]) => {
      const swatch = make('span', { className: 'colour' });
      swatch.style.background = colour;
      return make('li', {}, swatch, label);
    }));
  }

  function drawTip({ series, measure, cells }) {
    if (!pointed) return;
    const place = placeAt(pointed);
    pointed.firstChild.textContent = place < 0
      ? ''
      : fill(words.labelled, series.places[place], figure(series, measure, cells[place]).join(' '));
  }

  function drawTable({ series, measure, cells }) {
    const isTotal = place => series.keys[place] === '', byValue = part('order').selectedIndex === 0;
    const value = place => measure.estimate[cells[place]] ?? -Number.MAX_VALUE;
    const order = [...alphabetical].sort((a, b) => isTotal(b) - isTotal(a) || (byValue ? value(b) - value(a) : 0));
    const [places, figures] = part('table').querySelectorAll('thead th');
    [places.textContent, figures.textContent] = [series.place, measure.name];
    rows.forEach((each, i) => {
      const place = each.place = order[i];
      each.row.classList.toggle('total', isTotal(place));
      [each.name.data, each.value.data, each.limits.data = ''] = [series.places[place], ...figure(series, measure, cells[place])];
    });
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
    for (const marked of explorer.querySelectorAll('.profiled')) marked.classList.remove('profiled');
    if (place < 0) return part('profile').replaceChildren();
    for (const each of [...shapes, ...rows].filter(each => each.place === place)) each.element.classList.add('profiled');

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
    part('title').textContent = [seriesName(series), measure === series.measures[0] ? '' : measure.name, series.who,
      groupName(series, levels), series.periods[period]].filter(Boolean).join(' · ');
    part('note').textContent = series.note;
    drawMap(choice);
    drawTip(choice);
    drawTable(choice);
    drawProfile(choice);
  }

  explorer.addEventListener('change', event => {
    if (event.target === part('series')) prepare();
    draw();
  });
  explorer.addEventListener('click', event => {
    const place = placeAt(event.target), choice = chosen();
    if (place < 0) return;
    profiled = choice.series.keys[place];
    drawProfile(choice);
    part('profile').focus();
  });
  part('maps').addEventListener('pointerover', event => {
    pointed = event.target.closest('use');
    drawTip(chosen());
  });

  offer('series', data.series.map(seriesName));
  prepare();
  draw();
  for (const waiting of document.querySelectorAll('.scripted')) waiting.hidden = false;
})();
//]]>
