class Subject extends Probe {
  boolean z; byte b = 120; char c = '\ufff0'; short s = 32760; int i = id(); float f = 0.1f; long l = -1; double d = -0.0;
  Boolean bz; Byte bb; Character bc; Short bs; Integer bi = 0; Float bf; Long bl = 1L; Double bd;
  Object any; Number number; Comparable<?> comparable;

  void step(int n) {
    say(z, b, (int) c, s, i, f, l, d, bz, bb, bc == null ? null : (int) bc, bs, bi, bf, bl, bd, any, number, comparable);
    z ^= true; b += 3; c++; s++; i = i * 31 + n; f *= 3; l <<= 5; d = n % 3 == 0 ? Double.NaN : d - n;
    long chained = l = i = s++;
    say(chained, d++, --f, b >>>= 1);
    bz = z; bb = b; bc = c; bs = s; bf = f; bd = d; bl *= -1000;
    bi = switch (n % 6) { case 0 -> (1 << 27) - 1; case 1 -> 1 << 27; case 2 -> -(1 << 27); case 3 -> -(1 << 27) - 1; case 4 -> Integer.MIN_VALUE; default -> bi + 1; };
    any = List.of(1, 1L, 1f, 1d, 'a', (byte) 1, (short) 1, true, "1").get(n % 9);
    say(any.getClass(), any instanceof Integer, any.equals(1), any == (Object) 1);
    number = n % 2 == 0 ? (Number) bl : (Number) bf;
    comparable = n % 2 == 0 ? "x" : bi;
  }
}
