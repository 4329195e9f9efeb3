// A job for Rhino: a small library's catalogue is made, stored, searched and billed. The argument is how many times.
var seed = 1;
function random(bound) {
  seed = (seed * 48271) % 2147483647;
  return seed % bound;
}

var SYLLABLES = "an bel cor di en fa gor hu il jo ka lum".split(" ");
function word() {
  var text = "";
  for (var i = random(3); i >= 0; i--) text += SYLLABLES[random(SYLLABLES.length)];
  return text;
}

function Item(id) {
  this.id = id;
  this.title = [word(), word(), word()].join(" ").replace(/\b[a-z]/g, function (letter) {
    return letter.toUpperCase();
  });
  this.year = 1900 + random(120);
}
Item.prototype.fine = function (days) {
  return Math.max(0, days - 21) * 0.15;
};

function Film(id) {
  Item.call(this, id);
}
Film.prototype = Object.create(Item.prototype);
Film.prototype.fine = function (days) {
  if (days > 55) throw new RangeError("lost: " + this.title);
  return 2 * Item.prototype.fine.call(this, days + 14);
};

function editDistance(a, b) {
  var row = [];
  for (var j = 0; j <= b.length; j++) row[j] = j;
  for (var i = 1; i <= a.length; i++) {
    var diagonal = row[0]++;
    for (j = 1; j <= b.length; j++) {
      var replaced = diagonal + (a.charAt(i - 1) === b.charAt(j - 1) ? 0 : 1);
      diagonal = row[j];
      row[j] = Math.min(replaced, row[j] + 1, row[j - 1] + 1);
    }
  }
  return row[b.length];
}

function round() {
  var items = [];
  for (var id = 0; id < 500; id++) items.push(id % 4 ? new Item(id) : new Film(id));

  var index = {};
  JSON.parse(JSON.stringify(items)).forEach(function (item) {
    item.title
      .toLowerCase()
      .split(/\s+/)
      .forEach(function (key) {
        (index[key] = index[key] || []).push(item.id);
      });
  });

  var query = word() + "x";
  var nearest = Object.keys(index)
    .map(function (key) {
      return { key: key, distance: editDistance(key, query) };
    })
    .sort(function (a, b) {
      return a.distance - b.distance || (a.key < b.key ? -1 : 1);
    })[0].key;

  var lost = new java.util.TreeSet();
  var fines = items.reduce(function (sum, item) {
    try {
      return sum + item.fine(random(60));
    } catch (error) {
      lost.add(error.message);
      return sum;
    }
  }, 0);
  return [query, nearest, index[nearest].length, fines.toFixed(2), lost.size(), lost.first()].join(" | ");
}

for (var rounds = Number(arguments[0]); rounds > 0; rounds--) print(round());
