for (const holder of document.querySelectorAll('[data-chart]')) {
  const data = JSON.parse(holder.dataset.chart);
  KINDS[data.kind](holder, data);
}
