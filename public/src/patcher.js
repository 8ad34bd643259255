// @ts-check
// Applies the patches of internal/page/renderdiff to the DOM, in one call from Go for each render.

class Patcher {
  /**
   * @param {Element} mount the root's element, which is emptied
   * @param {(heard: {id: number, event: Event}) => void} handle
   */
  constructor(mount, handle) {
    mount.replaceChildren();
    /** @type {Map<number, ChildNode>} */
    this.nodes = new Map([[1, mount]]);
    this.handle = handle;
  }

  /** @param {string} patch */
  apply(patch) {
    for (const [method, ...values] of JSON.parse(patch)) Reflect.get(this, method).apply(this, values);
  }

  /** @param {number} id */
  element(id) {
    return /** @type {Element} */ (this.nodes.get(id));
  }

  /**
   * @param {ChildNode} node
   * @param {number} id
   * @param {number} parent
   * @param {number} before 0 for the end
   */
  insert(node, id, parent, before) {
    const holder = this.element(parent);
    const next = this.nodes.get(before);
    this.nodes.set(id, node);
    // A translator may have moved the text that was there.
    holder.insertBefore(node, next?.parentNode === holder ? next : null);
  }

  /**
   * @param {number} id
   * @param {number} parent
   * @param {number} before
   */
  createText(id, parent, before) {
    this.insert(new Text(), id, parent, before);
  }

  /**
   * @param {number} id
   * @param {number} parent
   * @param {number} before
   * @param {"" | "svg"} namespace
   * @param {string} tag
   */
  createElement(id, parent, before, namespace, tag) {
    const address = namespace ? "http://www.w3.org/2000/svg" : "http://www.w3.org/1999/xhtml";
    this.insert(document.createElementNS(address, tag), id, parent, before);
  }

  /** @param {number} id */
  remove(id) {
    this.nodes.get(id)?.remove();
    this.nodes.delete(id);
  }

  /**
   * @param {number} id
   * @param {string} type
   */
  listen(id, type) {
    this.element(id).addEventListener(type, (event) => this.handle({ id, event }));
  }

  /**
   * @param {number} id
   * @param {string} name
   * @param {string} value
   */
  setAttribute(id, name, value) {
    this.element(id).setAttribute(name, value);
  }

  /**
   * @param {number} id
   * @param {string} name
   */
  removeAttribute(id, name) {
    this.element(id).removeAttribute(name);
  }

  /**
   * @param {number} id
   * @param {string} name
   * @param {string | number | boolean} value
   */
  setProperty(id, name, value) {
    Reflect.set(this.element(id), name, value);
  }
}
