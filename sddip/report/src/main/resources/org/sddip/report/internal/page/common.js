// What every kind of chart shares. Names from the user reach the page as text nodes only.

/** For each kind of chart, a function (holder, data) that draws it. */
const KINDS = {};

const INK = '#1b2733';
const MUTED = '#55626f';
const RULE = '#e3e8ee';
const FONT = getComputedStyle(document.body).fontFamily;

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function format(value, digits = 7, roundingMode = 'halfExpand') {
  const whole = Math.abs(value) >= 10 ** digits;
  return value.toLocaleString('en-US',
      {roundingMode, ...(whole ? {maximumFractionDigits: 0} : {maximumSignificantDigits: digits})});
}

/** Never rounds what is merely likely to 100%. */
function percent(share) {
  if (share > 0 && share < 1e-6) {
    return (100 * share).toExponential(1) + '%';
  }
  return share < 1 && share >= 0.9995 ? 'over 99.9%' : format(100 * share, 3) + '%';
}

function swatch(color, glyph) {
  const made = element('span', 'swatch', glyph || '');
  made.style[glyph ? 'color' : 'background'] = color;
  return made;
}

/** Builds a tooltip from rows of {name, value, color}. */
function tooltip(heading, rows) {
  return element('div', 'tip', element('b', '', heading), ...rows.map(row =>
    element('div', '',
        element('span', '', row.color ? swatch(row.color) : '', row.name),
        element('b', '', row.value))));
}

/** Adds a legend of {name, color, glyph}. With `toggle`, a click shows or hides an entry. */
function legend(holder, entries, toggle) {
  holder.append(element('div', 'legend', ...entries.map(entry => {
    const item = element(toggle ? 'button' : 'span', '', swatch(entry.color, entry.glyph), entry.name);
    if (toggle) {
      item.setAttribute('aria-pressed', 'true');
      item.addEventListener('click', () => item.setAttribute('aria-pressed', toggle(entry.name)));
    }
    return item;
  })));
}

function axisStyle(name, horizontal) {
  return {
    name,
    nameLocation: horizontal ? 'middle' : 'end',
    nameGap: horizontal ? 26 : 14,
    nameTextStyle: {color: MUTED, align: horizontal ? 'center' : 'left'},
    axisLine: {show: horizontal, onZero: false, lineStyle: {color: '#9aa7b4'}},
    axisTick: {show: false},
    splitLine: {show: !horizontal, lineStyle: {color: RULE}},
  };
}

function axisLabels(formatter, more) {
  // The font is repeated here because the room for labels is measured without the chart's.
  return {color: MUTED, fontFamily: FONT, hideOverlap: true, formatter, ...more};
}

/** Adds a drawing area, and returns a function that draws ECharts options in it. */
function plot(holder, height) {
  const area = element('div', 'plot');
  area.style.height = height + 'px';
  area.setAttribute('role', 'img');
  area.setAttribute('aria-label', holder.dataset.title);
  holder.append(area);
  const chart = echarts.init(area, null, {renderer: 'svg'});
  const makeScalable = () =>
    area.querySelector('svg').setAttribute('viewBox', `0 0 ${chart.getWidth()} ${height}`);
  new ResizeObserver(() => {
    if (!matchMedia('print').matches && area.clientWidth !== chart.getWidth()) {
      chart.resize({height});
      makeScalable();
    }
  }).observe(area);
  return options => {
    chart.setOption({
      animation: false,
      textStyle: {fontFamily: FONT},
      grid: {left: 8, right: 24, top: 32, bottom: 26, containLabel: true},
      ...options,
      tooltip: {confine: true, textStyle: {color: INK}, ...options.tooltip},
    }, true);
    makeScalable();
  };
}
