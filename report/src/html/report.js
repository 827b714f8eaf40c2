// Runs the slider through the screen's history, the buttons that save an image, and the filter of
// the transfers. The page can be read without it. display.cc writes the data that it uses.
'use strict';

const byId = (id) => document.getElementById(id);
const picture = document.querySelector('#module svg');
const frames = byId('frames');
const slider = byId('history');
const grid = JSON.parse(frames.dataset.grid);
const patterns = frames.dataset.patterns.split(' ');
const DOT_COLUMNS = 5;
const FRAME_MS = 90;

// One dot as a piece of an SVG path, as in ModuleDrawing::Dot(). Cells are counted row by row.
function dotPath(cell, row, column) {
  const x = grid.left + (cell % grid.columns) * grid.cellWidth + column * (grid.dotWidth + grid.gap);
  const y = grid.top + Math.floor(cell / grid.columns) * grid.cellHeight +
      row * (grid.dotHeight + grid.gap);
  return `M${x} ${y}h${grid.dotWidth}v${grid.dotHeight}h-${grid.dotWidth}z`;
}

// Draws the frame that the slider is on. A frame lists the index of each cell's pattern, and a
// pattern has a base-32 digit for each row of dots, or ? for an unknown row.
function showFrame() {
  const frame = frames.children[slider.valueAsNumber];
  const paths = {unknown: '', dark: '', blink: ''};
  frame.dataset.cells.split(' ').forEach((index, cell) => {
    [...patterns[index]].forEach((digit, row) => {
      for (let column = 0; column < DOT_COLUMNS; column++) {
        const dot = dotPath(cell, row, column);
        if (digit === '?') {
          if ((row + column) % 2 === 0) paths.unknown += dot;
        } else if (parseInt(digit, 32) >> (DOT_COLUMNS - 1 - column) & 1) {
          paths.dark += dot;
        }
        if (cell === Number(frame.dataset.blink)) paths.blink += dot;
      }
    });
  });
  for (const [name, path] of Object.entries(paths)) {
    picture.querySelector(`.${name}`).setAttribute('d', path);
  }
  byId('moment').replaceChildren(...frame.cloneNode(true).childNodes);
  slider.setAttribute('aria-valuetext', frame.textContent);
}

let timer = null;  // Set while the history is playing

function pause() {
  clearInterval(timer);
  timer = null;
  byId('play').textContent = 'Play';
}

function play() {
  if (slider.value === slider.max) slider.value = 0;
  showFrame();
  byId('play').textContent = 'Pause';
  timer = setInterval(() => {
    slider.stepUp();
    showFrame();
    if (slider.value === slider.max) pause();
  }, FRAME_MS);
}

function download(name, url) {
  Object.assign(document.createElement('a'), {download: name, href: url}).click();
}

function svgUrl() {
  const copy = picture.cloneNode(true);
  copy.querySelector('title').remove();  // It has the last frame's text, which may be wrong here.
  return `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(copy))}`;
}

function savePng() {
  const image = new Image();
  image.onload = () => {
    const canvas = document.createElement('canvas');
    Object.assign(canvas, {width: image.width, height: image.height});
    canvas.getContext('2d').drawImage(image, 0, 0);
    download('screen.png', canvas.toDataURL('image/png'));
  };
  image.src = svgUrl();
}

function filterTransfers() {
  const wanted = byId('filter').value.toLowerCase();
  for (const row of document.querySelectorAll('table.transfers tbody tr')) {
    row.hidden = !row.textContent.toLowerCase().includes(wanted);
  }
}

slider.addEventListener('input', () => {
  pause();
  showFrame();
});
byId('play').addEventListener('click', () => (timer === null ? play() : pause()));
byId('save-png').addEventListener('click', savePng);
byId('save-svg').addEventListener('click', () => download('screen.svg', svgUrl()));
document.querySelector('.controls').hidden = false;

if (byId('filter')) {
  byId('filter').addEventListener('input', filterTransfers);
  byId('filter').hidden = false;
  // A finding's link clears the filter, which might hide the row that it leads to.
  for (const link of document.querySelectorAll('.finding a')) {
    link.addEventListener('click', () => {
      byId('filter').value = '';
      filterTransfers();
    });
  }
}
