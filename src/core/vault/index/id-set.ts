/** A set of rows' ids. They lie close together, so a byte for each is far smaller and quicker than a Set. */
export class IdSet {
  private bytes = new Uint8Array(1024);

  has(id: number): boolean {
    return this.bytes[id] === 1;
  }

  add(id: number): void {
    const { bytes } = this;
    if (id >= bytes.length) {
      this.bytes = new Uint8Array(2 * id);
      this.bytes.set(bytes);
    }
    this.bytes[id] = 1;
  }
}
