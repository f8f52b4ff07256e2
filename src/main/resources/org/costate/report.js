// Shows a chart's values under the pointer. ChartData writes what this reads.
(() => {
  const tip = document.body.appendChild(document.createElement("div"));
  tip.id = "pointer";
  const charts = new Map();

  const share = (axis, from, to, value) =>
    axis.log ? Math.log(value / from) / Math.log(to / from) : (value - from) / (to - from);
  const digits = value => String(Number(value.toPrecision(4)));
  const text = (axis, value) => {
    if (axis.rows.length) return axis.rows[Math.round(value)] || "";
    const number = axis.levels.length ? axis.levels[Math.round(value)] : value;
    return axis.percent ? digits(100 * number) + "%" : digits(number);
  };
  const named = (name, value) => (name ? name + ": " : "") + value;

  function nearest(series, distance) {
    let best = {series, point: 0, distance: Infinity};
    series.x.forEach((x, point) => {
      const own = distance(x, series.y[point]);
      if (own < best.distance) best = {series, point, distance: own};
    });
    return best;
  }

  function describe(chart, panel, frame, across, up) {
    const dx = x => Math.abs(share(chart.x, frame[4], frame[5], x) - across);
    const dy = y => Math.abs(share(panel.y, frame[6], frame[7], y) - up);
    const lines = panel.series.filter(one => one.byX && one.x.length > 2).map(one => nearest(one, dx)).filter(one => one.distance < 0.06);
    const dot = panel.series.filter(one => !one.byX).map(one => nearest(one, (x, y) => Math.hypot(dx(x), dy(y))))
      .sort((one, other) => one.distance - other.distance)[0];
    if (dot && dot.distance < (lines.length ? 0.015 : 0.2)) {
      const {series, point} = dot;
      const value = series.value[point];
      return [value == null ? series.name : named(series.name, digits(value)),
        named(chart.x.label, text(chart.x, series.x[point])), named(panel.y.label, text(panel.y, series.y[point]))];
    }
    if (!lines.length) return [];
    // Series with other points than the nearest one's say where theirs lie.
    const first = lines.reduce((one, other) => other.distance < one.distance ? other : one);
    const at = first.series.x[first.point];
    return [named(chart.x.label, text(chart.x, at)), ...lines.map(({series, point}) =>
      named(series.name || panel.y.label, text(panel.y, series.y[point]) + (series.upper[point] == null ? "" : " to " + text(panel.y, series.upper[point])))
        + (series.x[point] === at ? "" : " at " + text(chart.x, series.x[point])))];
  }

  function show(event) {
    const image = event.target;
    let lines = [];
    if (image.dataset && image.dataset.chart) {
      if (!charts.has(image)) charts.set(image, JSON.parse(image.dataset.chart));
      const chart = charts.get(image);
      const box = image.getBoundingClientRect();
      const x = (event.clientX - box.left) / box.width;
      const y = (event.clientY - box.top) / box.height;
      chart.layouts[matchMedia("(max-width: 600px)").matches ? 1 : 0].forEach((frame, place) => {
        if (x >= frame[0] && x <= frame[2] && y >= frame[1] && y <= frame[3]) {
          lines = describe(chart, chart.panels[place], frame, (x - frame[0]) / (frame[2] - frame[0]), (frame[3] - y) / (frame[3] - frame[1]));
        }
      });
    }
    tip.textContent = lines.filter(line => line).join("\n");
    tip.style.display = tip.textContent ? "block" : "none";
    tip.style.left = "0";
    tip.style.left = Math.max(0, Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 20)) + "px";
    tip.style.top = Math.max(0, event.clientY - tip.offsetHeight - 10) + "px";
  }

  addEventListener("pointermove", show);
  addEventListener("pointerdown", show);
  addEventListener("scroll", () => tip.style.display = "none");
})();
