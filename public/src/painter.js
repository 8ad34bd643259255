// @ts-check
// Paints the batches of internal/figure/picture on a canvas. A call from Go for each
// line would cost ten times as much. It also turns exported figures into images.

class Painter {
  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.canvas = canvas;
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.family = getComputedStyle(document.body).fontFamily;
    // A context of its own keeps its font, and one outside the document never waits for a layout.
    this.ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
    this.ruler.font = `600 100px ${this.family}`;
    /** @type {string[]} */
    this.inks = [];
    this.previewURL = "";
  }

  /**
   * @param {Blob} svg an exported figure
   * @returns {string} its address, which lasts until the next call
   */
  preview(svg) {
    URL.revokeObjectURL(this.previewURL);
    this.previewURL = URL.createObjectURL(svg);
    return this.previewURL;
  }

  /**
   * @param {Blob} svg an exported figure
   * @param {number} width in pixels
   * @param {number} height in pixels
   * @returns {Promise<Blob>} a PNG
   */
  async rasterize(svg, width, height) {
    const image = new Image();
    image.src = URL.createObjectURL(svg);
    try {
      await image.decode();
      const canvas = new OffscreenCanvas(width, height);
      const context = /** @type {OffscreenCanvasRenderingContext2D} */ (canvas.getContext("2d"));
      context.drawImage(image, 0, 0, width, height);
      return await canvas.convertToBlob();
    } finally {
      URL.revokeObjectURL(image.src);
    }
  }

  /**
   * Reads the colours of the current theme.
   * @param {string[]} names
   */
  readInks(...names) {
    const probe = document.body.appendChild(document.createElement("i"));
    this.inks = names.map((name) => {
      probe.style.color = `var(--${name})`;
      return getComputedStyle(probe).color;
    });
    probe.remove();
  }

  /**
   * @param {string} text
   * @returns {number} its width in bold at 100 pixels, which bounds any label's
   */
  measure(text) {
    return this.ruler.measureText(text).width;
  }

  /**
   * @param {Uint8Array} bytes the frame's batches, as 32-bit floats
   * @param {string} texts the frame's texts, one a line
   * @param {number} width in CSS pixels
   * @param {number} height in CSS pixels
   * @param {boolean} moving whether to spare the labels' haloes, which cost more than the rest
   */
  paint(bytes, texts, width, height, moving) {
    const { canvas, context } = this;
    const ratio = Math.min(devicePixelRatio, 2);
    const columns = Math.round(width * ratio);
    const rows = Math.round(height * ratio);
    if (canvas.width !== columns || canvas.height !== rows) {
      canvas.width = columns;
      canvas.height = rows;
    }
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    context.globalAlpha = 1;
    context.fillStyle = this.inks[0];
    context.fillRect(0, 0, width + 1, height + 1);

    const data = new Float32Array(bytes.buffer);
    const lines = texts.split("\n");
    for (let at = 0; at < data.length; ) {
      const [shape, ink, alpha, size, count] = data.subarray(at, at + 5);
      const values = data.subarray(at + 5, at + 5 + count);
      at += 5 + count;
      context.globalAlpha = alpha;
      context.fillStyle = context.strokeStyle = this.inks[ink];
      context.lineWidth = size;
      context.setLineDash(shape === 3 ? [4, 3.5] : []);
      context.beginPath();
      // The shapes are numbered in internal/figure/picture/frame.go.
      if (shape === 0) this.lines(values, size <= 1 ? ratio : 0);
      else if (shape <= 3) this.circles(values, shape === 1);
      else if (shape <= 5) this.labels(values, lines, `${shape === 5 ? 600 : 450} ${size}px`, ink !== 0 && !moving);
      else if (shape === 6) this.card(values);
      else this.wedges(values);
    }
  }

  /**
   * @param {Float32Array} values
   * @param {number} hairlineRatio the pixel ratio for lines of one device pixel, which have a fast path; else 0
   */
  lines(values, hairlineRatio) {
    const { context } = this;
    if (hairlineRatio > 1) {
      context.lineWidth = 1 / hairlineRatio;
      context.globalAlpha = Math.min(1, context.globalAlpha * hairlineRatio);
    }
    for (let i = 0; i < values.length; i += 4) {
      context.moveTo(values[i], values[i + 1]);
      context.lineTo(values[i + 2], values[i + 3]);
    }
    context.stroke();
  }

  /**
   * @param {Float32Array} values
   * @param {boolean} filled
   */
  circles(values, filled) {
    const { context } = this;
    for (let i = 0; i < values.length; i += 3) {
      context.beginPath();
      context.arc(values[i], values[i + 1], values[i + 2], 0, 2 * Math.PI);
      if (filled) context.fill();
      else context.stroke();
    }
  }

  /**
   * @param {Float32Array} values
   * @param {string[]} texts
   * @param {string} font
   * @param {boolean} haloed whether to clear the edges behind the letters
   */
  labels(values, texts, font, haloed) {
    const { context } = this;
    context.font = `${font} ${this.family}`;
    context.textAlign = "center";
    context.textBaseline = "middle";
    context.lineJoin = "round";
    context.lineWidth = 4;
    context.strokeStyle = this.inks[0];
    for (let i = 0; i < values.length; i += 3) {
      if (haloed) context.strokeText(texts[values[i + 2]], values[i], values[i + 1]);
      context.fillText(texts[values[i + 2]], values[i], values[i + 1]);
    }
  }

  /** @param {Float32Array} values */
  wedges(values) {
    const { context } = this;
    for (let i = 0; i < values.length; i += 5) {
      context.beginPath();
      context.moveTo(values[i], values[i + 1]);
      context.arc(values[i], values[i + 1], values[i + 2], 2 * Math.PI * (values[i + 3] - 0.25), 2 * Math.PI * (values[i + 4] - 0.25));
      context.fill();
    }
  }

  /** @param {Float32Array} values */
  card([x, y, width, height]) {
    this.context.roundRect(x, y, width, height, 8);
    this.context.fill();
  }
}
