/** @file The terrain in three dimensions, with a picture draped on it and lines that grow over it. */

import { element } from "./dom.js";
import { hillshade } from "./paint.js";
import { range, valueAt } from "./raster.js";

/**
 * @import {Raster} from "./raster.js"
 * @typedef {{from: number[], to: number[], cost: number}} Segment
 */

const LIBRARY = "../webjars/three/0.181.1/build/three.module.min.js";
const MOST_VERTICES_ACROSS = 240;

/** The relief is drawn at least this high, as a fraction of the terrain's width. */
const RELIEF = 0.08;

/** Lines float this far above the mesh, which is coarser than the terrain that they lie on. */
const LIFT = 0.003;

/** @type {Record<string, number[]>} turn, tilt and zoom */
const KEYS = {
  ArrowLeft: [0.1, 0, 1],
  ArrowRight: [-0.1, 0, 1],
  ArrowUp: [0, 0.1, 1],
  ArrowDown: [0, -0.1, 1],
  "+": [0, 0, 0.85],
  "-": [0, 0, 1 / 0.85],
};

export class Scene {
  #turn = 0.25;
  #tilt = 0.72;
  #distance = 1.7;
  #picture = element("canvas");
  /** @type {number[]} of each segment of the tree, ascending */
  #costs = [];

  /**
   * The library is loaded only for those who open the view.
   * @param {HTMLElement} holder
   * @param {Raster} terrain
   */
  static async of(holder, terrain) {
    const three = await import(LIBRARY);
    const canvas = element("canvas", {
      tabIndex: 0,
      role: "img",
      ariaLabel: "The terrain in 3-D. The arrow keys turn it, and plus and minus zoom.",
    });
    const context = canvas.getContext("webgl2", { antialias: true });
    if (!context) {
      throw new Error("The 3-D view needs WebGL 2, which this browser does not offer.");
    }
    holder.replaceChildren(canvas);
    return new Scene(three, new three.WebGLRenderer({ canvas, context }), terrain);
  }

  /**
   * @param {typeof import("three")} three
   * @param {import("three").WebGLRenderer} renderer
   * @param {Raster} terrain
   */
  constructor(three, renderer, terrain) {
    this.three = three;
    this.renderer = renderer;
    this.terrain = terrain;
    const { extent, metresPerUnit, width, height } = terrain;
    const sides = ol.extent.getSize(extent).map((side, i) => side * metresPerUnit[i]);
    this.metres = Math.max(...sides);
    const [low, high] = range(terrain);
    this.low = low;
    this.exaggeration = Math.max(1, Math.round((RELIEF * this.metres) / (high - low || Infinity)));
    this.relief = hillshade(terrain);
    Object.assign(this.#picture, { width, height });
    this.texture = Object.assign(new three.CanvasTexture(this.#picture), {
      colorSpace: three.SRGBColorSpace,
      anisotropy: 4,
    });
    this.tree = new three.LineSegments(
      new three.BufferGeometry(),
      new three.LineBasicMaterial({ color: "#8a1c00" }),
    );
    this.markers = new three.Group();
    this.camera = new three.PerspectiveCamera(40, 1, 0.01, 20);
    this.camera.up.set(0, 0, 1);
    this.world = new three.Scene().add(this.#ground(sides), this.tree, this.markers);
    renderer.setClearColor("#eeeee6");
    this.resizing = new ResizeObserver(() => this.#render());
    this.resizing.observe(renderer.domElement);
    this.#listen(renderer.domElement);
    this.draw();
  }

  dispose() {
    this.resizing.disconnect();
    this.renderer.dispose();
  }

  /** @param {{position: number[], colour: string}[]} sites */
  setSites(sites) {
    const { Mesh, MeshBasicMaterial, SphereGeometry } = this.three;
    this.markers.clear();
    for (const { position, colour } of sites) {
      const ball = new Mesh(new SphereGeometry(0.009), new MeshBasicMaterial({ color: colour }));
      this.markers.add(ball);
      ball.position.fromArray(this.#place(position, 3 * LIFT));
    }
    this.#render();
  }

  /** @param {Segment[]} segments */
  setTree(segments) {
    const sorted = segments.toSorted((a, b) => a.cost - b.cost);
    this.#costs = sorted.map(({ cost }) => cost);
    const ends = sorted.flatMap(({ from, to }) => [...this.#place(from), ...this.#place(to)]);
    this.tree.geometry.dispose();
    this.tree.geometry = new this.three.BufferGeometry();
    this.tree.geometry.setAttribute("position", new this.three.Float32BufferAttribute(ends, 3));
  }

  /**
   * Shows the tree up to a cost, and gives the number of its segments that are drawn.
   * @param {HTMLCanvasElement} [overlay] covers the whole terrain
   */
  draw(overlay, reached = -Infinity) {
    const context = this.#picture.getContext("2d");
    for (const image of overlay ? [this.relief, overlay] : [this.relief]) {
      context?.drawImage(image, 0, 0, this.#picture.width, this.#picture.height);
    }
    this.texture.needsUpdate = true;
    const shown = this.#costs.findLastIndex((cost) => cost <= reached) + 1;
    this.tree.geometry.setDrawRange(0, 2 * shown);
    this.#render();
    return shown;
  }

  /** @param {number[]} sides in metres */
  #ground([across, down]) {
    const { Mesh, MeshBasicMaterial, PlaneGeometry } = this.three;
    const { width, height, extent } = this.terrain;
    const [columns, rows] = [width, height].map((it) => Math.min(it, MOST_VERTICES_ACROSS));
    const plane = new PlaneGeometry(across / this.metres, down / this.metres, columns, rows);
    const { position, uv } = plane.attributes;
    for (let i = 0; i < position.count; i++) {
      const x = extent[0] + uv.getX(i) * (extent[2] - extent[0]);
      const y = extent[1] + uv.getY(i) * (extent[3] - extent[1]);
      position.setZ(i, this.#place([x, y], 0)[2]);
    }
    return new Mesh(plane, new MeshBasicMaterial({ map: this.texture, alphaTest: 0.5 }));
  }

  /** @param {number[]} position in the terrain's CRS */
  #place(position, lift = LIFT) {
    const { extent, metresPerUnit } = this.terrain;
    const centre = ol.extent.getCenter(extent);
    const rise = valueAt(this.terrain, position) - this.low || 0;
    return [
      ...centre.map((middle, i) => ((position[i] - middle) * metresPerUnit[i]) / this.metres),
      (rise * this.exaggeration) / this.metres + lift,
    ];
  }

  /** @param {HTMLCanvasElement} canvas */
  #listen(canvas) {
    canvas.onpointerdown = ({ pointerId }) => canvas.setPointerCapture(pointerId);
    canvas.onpointermove = ({ buttons, movementX, movementY }) =>
      buttons && this.#move([-movementX / 200, movementY / 200, 1]);
    canvas.onwheel = (event) => {
      event.preventDefault();
      this.#move([0, 0, Math.exp(event.deltaY / 1000)]);
    };
    canvas.onkeydown = (event) => {
      if (event.key in KEYS) {
        event.preventDefault();
        this.#move(KEYS[event.key]);
      }
    };
  }

  /** @param {number[]} change */
  #move([turn, tilt, zoom]) {
    this.#turn += turn;
    this.#tilt = Math.min(Math.max(this.#tilt + tilt, 0.1), 1.55);
    this.#distance = Math.min(Math.max(this.#distance * zoom, 0.3), 4);
    this.#render();
  }

  #render() {
    const { clientWidth: width, clientHeight: height } = this.renderer.domElement;
    if (width > 0 && height > 0) {
      // A narrow window needs a step back to hold the terrain's width.
      const away = this.#distance * Math.max(1, (1.25 * height) / width);
      const level = away * Math.cos(this.#tilt);
      const [x, y] = [level * Math.sin(this.#turn), -level * Math.cos(this.#turn)];
      this.camera.position.set(x, y, away * Math.sin(this.#tilt));
      this.camera.lookAt(0, 0, -0.04);
      this.camera.aspect = width / height;
      this.camera.updateProjectionMatrix();
      this.renderer.setDrawingBufferSize(width, height, devicePixelRatio);
      this.renderer.render(this.world, this.camera);
    }
  }
}
