import { SaxesParser } from 'saxes';
import { distinct, EIDO_LIMITS } from '#libs/contracts';

/** The text of each element of one address or shape, by its name without a prefix. */
type Fields = Map<string, string[]>;

const SHAPES = ['Point', 'Circle', 'Ellipse', 'Sphere', 'Ellipsoid', 'ArcBand', 'Polygon', 'Prism'];

/** The first civic address and the first shape, which RFC 5491 says take precedence. */
function parse(xml: string): { civic?: Fields; shape?: Fields } {
  const found: { civic?: Fields; shape?: Fields } = {};
  const open: { text: string; fields: Fields | undefined }[] = [];
  const localName = (name: string) => name.slice(name.indexOf(':') + 1);
  const addText = (text: string) => {
    const element = open.at(-1);
    if (element) element.text += text;
  };
  const parser = new SaxesParser();
  parser.on('doctype', () => parser.fail('a DOCTYPE is not allowed'));
  parser.on('opentag', (tag) => {
    if (open.length === EIDO_LIMITS.depth) parser.fail(`deeper than ${EIDO_LIMITS.depth} levels`);
    const name = localName(tag.name);
    const part = name === 'civicAddress' ? 'civic' : SHAPES.includes(name) ? 'shape' : undefined;
    let fields = open.at(-1)?.fields;
    if (part && !found[part]) fields = found[part] = new Map();
    open.push({ text: '', fields });
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', (tag) => {
    const { text = '', fields } = open.pop() ?? {};
    if (!fields || !text.trim()) return;
    const name = localName(tag.name);
    if (!fields.get(name)?.push(text.trim())) fields.set(name, [text.trim()]);
  });
  parser.write(xml.trim()).close();
  return found;
}

/** RFC 5139's elements, and those that RFC 6848 and NENA add, in the order that they are spoken. */
function civicText(fields: Fields): string {
  const words = (...names: string[]) =>
    distinct(names.map((name) => fields.get(name)?.[0])).join(' ');
  const labelled = (label: string, name: string) => words(name) && `${label} ${words(name)}`;
  // Before RFC 5139, the street was A6.
  const road = fields.has('RD') ? 'RD' : 'A6';
  return [
    words('NAM'),
    words('LMK'),
    words('HNP', 'HNO', 'HNS', 'PRM', 'PRD', 'STP', 'STPS', road, 'STS', 'POD', 'POM'),
    labelled('milepost', 'MP'),
    labelled('building', 'BLD'),
    labelled('floor', 'FLR'),
    labelled('unit', 'UNIT'),
    labelled('room', 'ROOM'),
    words('LOC'),
    words('A4'),
    words('A3') || words('PCN') || words('A2'),
    words('A1', 'PC'),
  ]
    .filter(Boolean)
    .join(', ');
}

const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

function shapeText(fields: Fields): string {
  const positions = fields.get('pos') ?? fields.get('posList') ?? fields.get('coordinates') ?? [];
  if (positions[0] === undefined) return '';
  const [latitude = NaN, longitude = NaN] = positions[0]
    .split(/[\s,]+/, 2)
    .map((number) => (DECIMAL.test(number) ? Number(number) : NaN));
  if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180)) {
    throw new Error('its position is not a latitude and a longitude in degrees');
  }
  // What a receiver with no fix reports. Nobody must be sent there.
  if (latitude === 0 && longitude === 0) return '';
  const point = `${latitude.toFixed(5)}, ${longitude.toFixed(5)}`;
  if (positions.length > 1 || fields.has('posList')) return `an area with a corner at ${point}`;
  const [radius] = ['radius', 'semiMajorAxis', 'outerRadius'].flatMap((it) => fields.get(it) ?? []);
  return Number(radius) > 0 ? `${point} within ${Math.ceil(Number(radius))} m` : point;
}

/** A PIDF-LO as a dispatcher would say it, or empty if it holds no place. Throws if it is faulty. */
export function pidfToText(xml: string): string {
  const { civic, shape } = parse(xml);
  const [address, point] = [civic && civicText(civic), shape && shapeText(shape)];
  return address && point ? `${address} (${point})` : address || point || '';
}
