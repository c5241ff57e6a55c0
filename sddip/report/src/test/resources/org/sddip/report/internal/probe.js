// Uses a report as a reader would, and leaves what it saw in an attribute of the body.
(() => {
  const all = selector => [...document.querySelectorAll(selector)];

  // Choose the last outcome of every stage. Each choice rebuilds the menus.
  for (let index = 0; index < all('select').length; index++) {
    const menu = all('select')[index];
    menu.selectedIndex = menu.length - 1;
    menu.dispatchEvent(new Event('change'));
  }
  for (const entry of all('.legend button')) {
    entry.click();
    entry.click();
  }

  const charts = {};
  for (const holder of all('[data-chart]')) {
    const chart = echarts.getInstanceByDom(holder.querySelector('.plot'));
    const marks = [...holder.querySelectorAll('svg path, svg polygon, svg polyline')].filter(mark =>
      mark.getBBox().width > 0 && mark.getBBox().height > 0);
    const tips = new Set();
    chart.getOption().series.forEach((series, seriesIndex) => {
      series.data.slice(0, 24).forEach((_, dataIndex) => {
        chart.dispatchAction({type: 'showTip', seriesIndex, dataIndex});
        tips.add(holder.querySelector('.tip')?.textContent ?? '');
      });
    });
    charts[holder.dataset.title] = {marks: marks.length, tips: [...tips].join(' ')};
  }

  document.body.dataset.probe = encodeURIComponent(JSON.stringify({
    title: document.title,
    text: document.body.innerText.replace(/\s+/g, ' '),
    scenario: document.querySelector('.scenario')?.textContent,
    scripts: document.scripts.length,
    references: all('img, link, iframe, object, [src], [href], [onerror]').map(each => each.outerHTML),
    charts,
  }));
})();
