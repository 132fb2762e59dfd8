// Many sets whose sizes and overlaps are all counted, which makes large flows.

spec design(A0, A1, A2, A3, A4, A5, A6, A7, A8: set) {
  card(A0) = 5000 &&
  min(A0) >= 0 &&
  max(A0) < 11001 &&
  card(A1) = 5000 &&
  min(A1) >= 0 &&
  max(A1) < 11001 &&
  card(A2) = 5000 &&
  min(A2) >= 0 &&
  max(A2) < 11001 &&
  card(A3) = 5000 &&
  min(A3) >= 0 &&
  max(A3) < 11001 &&
  card(A4) = 5000 &&
  min(A4) >= 0 &&
  max(A4) < 11001 &&
  card(A5) = 5000 &&
  min(A5) >= 0 &&
  max(A5) < 11001 &&
  card(A6) = 5000 &&
  min(A6) >= 0 &&
  max(A6) < 11001 &&
  card(A7) = 5000 &&
  min(A7) >= 0 &&
  max(A7) < 11001 &&
  card(A8) = 5000 &&
  min(A8) >= 0 &&
  max(A8) < 11001 &&
  card(A0 inter A1) = 2007 &&
  card(A0 inter A2) = 2006 &&
  card(A0 inter A3) = 2002 &&
  card(A0 inter A4) = 2001 &&
  card(A0 inter A5) = 2006 &&
  card(A0 inter A6) = 2008 &&
  card(A0 inter A7) = 2002 &&
  card(A0 inter A8) = 2007 &&
  card(A1 inter A2) = 2005 &&
  card(A1 inter A3) = 2002 &&
  card(A1 inter A4) = 2001 &&
  card(A1 inter A5) = 2007 &&
  card(A1 inter A6) = 2004 &&
  card(A1 inter A7) = 2008 &&
  card(A1 inter A8) = 2008 &&
  card(A2 inter A3) = 2008 &&
  card(A2 inter A4) = 2005 &&
  card(A2 inter A5) = 2001 &&
  card(A2 inter A6) = 2005 &&
  card(A2 inter A7) = 2009 &&
  card(A2 inter A8) = 2000 &&
  card(A3 inter A4) = 2004 &&
  card(A3 inter A5) = 2005 &&
  card(A3 inter A6) = 2008 &&
  card(A3 inter A7) = 2004 &&
  card(A3 inter A8) = 2007 &&
  card(A4 inter A5) = 2004 &&
  card(A4 inter A6) = 2004 &&
  card(A4 inter A7) = 2005 &&
  card(A4 inter A8) = 2002 &&
  card(A5 inter A6) = 2009 &&
  card(A5 inter A7) = 2000 &&
  card(A5 inter A8) = 2007 &&
  card(A6 inter A7) = 2008 &&
  card(A6 inter A8) = 2004 &&
  card(A7 inter A8) = 2005
}
