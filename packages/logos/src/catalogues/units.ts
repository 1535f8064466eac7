import { defined } from '@tenure/ast';

export type Fraction = readonly [top: bigint, bottom: bigint];

/** `count` of it is `count * size + zero` base units. */
export interface Unit {
  readonly symbol: string;
  /** Packed as `library/quantities.lg` describes. */
  readonly dimension: bigint;
  readonly size: Fraction;
  readonly zero: Fraction;
}

/** Length, mass, time, current, temperature, amount, light, angle, solid angle and information. */
const bases = 'LMTIKNJASB';

/**
 * For each dimension: its name and exponents, and then its units, each as `names=symbol=size=zero`.
 * A name takes an `s` for its plural. With a `+` before them, the names also take SI prefixes.
 */
const catalogue = `
Length L: +meter,metre=m=1; inch,inches=in=0.0254; foot,feet=ft=0.3048; yard=yd=0.9144; mile=mi=1609.344; nautical mile=nmi=1852; fathom=ftm=1.8288; furlong=fur=201.168; league=lea=4828.032; angstrom=Å=1e-10; micron=µm=1e-6; astronomical unit,au=AU=149597870700; light year,lightyear=ly=9460730472580800
Mass M: +gram=g=0.001; tonne=t=1000; pound,lbs=lb=0.45359237; ounce=oz=0.45359237/16; stone=st=6.35029318; carat=ct=0.0002; grain=gr=0.00006479891
Time T: +second,sec=s=1; minute=min=60; hour,hr=h=3600; day=day=86400; week=wk=604800; year=yr=31557600
Current I: +ampere,amp=A=1
Temperature K: kelvin=K=1; celsius=°C=1=273.15; fahrenheit=°F=5/9=45967/180; rankine=°R=5/9; reaumur=°Ré=5/4=273.15
Amount N: +mole=mol=1
Luminosity J: candela=cd=1
Angle A: degree=°=1/360; arcminute=′=1/21600; arcsecond=″=1/1296000; gradian=grad=1/400; turn=turn=1
SolidAngle S: steradian=sr=1
Information B: +bit=bit=1; +byte=B=8; kibibyte=KiB=8192; mebibyte=MiB=8388608; gibibyte=GiB=8589934592; tebibyte=TiB=8796093022208
Area L2: square meter,square metre=m²=1; square kilometer,square kilometre=km²=1e6; square foot,square feet=ft²=0.09290304; square inch,square inches=in²=0.00064516; square mile=mi²=2589988.110336; hectare=ha=10000; acre=ac=4046.8564224
Volume L3: cubic meter,cubic metre=m³=1; +liter,litre=L=0.001; gallon=gal=0.003785411784; quart=qt=0.003785411784/4; pint=pt=0.003785411784/8; cup=cup=0.003785411784/16; fluid ounce=fl oz=0.003785411784/128; tablespoon=tbsp=0.003785411784/256; teaspoon=tsp=0.003785411784/768
Speed L T-1: meter per second,meters per second,metres per second=m/s=1; kilometer per hour,kilometers per hour,kilometres per hour,kph=km/h=5/18; mile per hour,miles per hour=mph=0.44704; knot=kn=463/900
Acceleration L T-2: standard gravity=g₀=9.80665
Frequency T-1: +hertz=Hz=1; rpm=rpm=1/60; becquerel=Bq=1
Force L M T-2: +newton=N=1
Pressure L-1 M T-2: +pascal=Pa=1; bar=bar=1e5; millibar=mbar=100; atmosphere=atm=101325; torr=Torr=101325/760; psi=psi=4.4482216152605/0.00064516
Energy L2 M T-2: +joule=J=1; calorie=cal=4.184; kilocalorie=kcal=4184; electronvolt=eV=1.602176634e-19; watt hour=Wh=3600; kilowatt hour,kwh=kWh=3600000
Power L2 M T-3: +watt=W=1; horsepower=hp=745.69987158227022
Charge T I: coulomb=C=1
Voltage L2 M T-3 I-1: +volt=V=1
Resistance L2 M T-3 I-2: +ohm=Ω=1
Conductance L-2 M-1 T3 I2: siemens=S=1
Capacitance L-2 M-1 T4 I2: +farad=F=1
Inductance L2 M T-2 I-2: henry,henries=H=1
MagneticFlux L2 M T-2 I-1: weber=Wb=1
FluxDensity M T-2 I-1: tesla=T=1; gauss=G=1e-4
Illuminance L-2 J S: lux=lx=1
LuminousFlux J S: lumen=lm=1
Dose L2 T-2: gray=Gy=1; sievert=Sv=1
Catalysis T-1 N: katal=kat=1
Dimensionless: each=ea=1; pair=pair=2; dozen=dz=12; score=score=20; gross=gross=144; ream=ream=500; percent=%=0.01; permille=‰=0.001; basis point=bp=1e-4; ppm=ppm=1e-6; ppb=ppb=1e-9`;

const prefixes = [
  ['pico', 'p', -12],
  ['nano', 'n', -9],
  ['micro', 'µ', -6],
  ['milli', 'm', -3],
  ['centi', 'c', -2],
  ['deci', 'd', -1],
  ['kilo', 'k', 3],
  ['mega', 'M', 6],
  ['giga', 'G', 9],
  ['tera', 'T', 12],
] as const;

function lowest([top, bottom]: Fraction): Fraction {
  let [divisor, rest] = [top < 0n ? -top : top, bottom];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  return [top / divisor, bottom / divisor];
}

function scaled([top, bottom]: Fraction, exponent: number): Fraction {
  const power = 10n ** BigInt(Math.abs(exponent));
  return lowest(exponent < 0 ? [top, bottom * power] : [top * power, bottom]);
}

/** The exact value of `2`, `2.5` or `2.5e-3`, or of a quotient of two such. */
export function fractionOf(written: string): Fraction {
  const [[a, b] = [0n, 1n], [c, d] = [1n, 1n]] = written.split('/').map((number) => {
    const [mantissa = '', exponent = '0'] = number.toLowerCase().split('e');
    const [whole = '', decimals = ''] = mantissa.split('.');
    return scaled([BigInt(whole + decimals), 1n], Number(exponent) - decimals.length);
  });
  return lowest([a * d, b * c]);
}

interface Catalogue {
  readonly units: ReadonlyMap<string, Unit>;
  readonly dimensions: ReadonlyMap<string, bigint>;
}

function read(): Catalogue {
  const [units, dimensions] = [new Map<string, Unit>(), new Map<string, bigint>()];
  const add = (names: readonly string[], unit: Unit): void => {
    for (const name of [...names, ...names.map((one) => `${one}s`), unit.symbol])
      if (!units.has(name)) units.set(name, unit);
  };
  const prefixed: [readonly string[], Unit][] = [];
  for (const line of catalogue.trim().split('\n')) {
    const [head = '', entries = ''] = line.split(': ');
    const [title = '', ...powers] = head.split(' ');
    const dimension = powers.reduce(
      (sum, power) =>
        sum + BigInt(power.slice(1) || 1) * 64n ** BigInt(bases.indexOf(power.charAt(0))),
      0n,
    );
    dimensions.set(title, dimension);
    for (const entry of entries.split('; ')) {
      const [names = '', symbol = '', size = '', zero = '0'] = entry.split('=');
      const unit = { symbol, dimension, size: fractionOf(size), zero: fractionOf(zero) };
      add(names.replace('+', '').split(','), unit);
      if (names.startsWith('+')) prefixed.push([names.slice(1).split(','), unit]);
    }
  }
  for (const [names, unit] of prefixed) {
    for (const [prefix, mark, exponent] of prefixes) {
      const size = scaled(unit.size, exponent);
      add(
        names.map((name) => prefix + name),
        { ...unit, symbol: mark + unit.symbol, size },
      );
    }
  }
  for (const [name, symbol] of [
    ['l', 'L'],
    ['ml', 'mL'],
  ] as const)
    add([name], defined(units.get(symbol), symbol));
  return { units, dimensions };
}

let known: Catalogue | undefined;

/** By each of their names and symbols. */
export function allUnits(): ReadonlyMap<string, Unit> {
  return (known ??= read()).units;
}

/** A symbol has its own case, and a name any. */
export function unitNamed(name: string): Unit | undefined {
  return allUnits().get(name) ?? allUnits().get(name.replaceAll('_', ' ').trim().toLowerCase());
}

export function dimensionNamed(name: string): bigint | undefined {
  return (known ??= read()).dimensions.get(name);
}
