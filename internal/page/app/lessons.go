package app

import (
	"github.com/coterie-graph/coterie/algo/query"
)

// Lesson walks through a model on a sample.
type Lesson struct {
	Model  query.Model
	Title  string
	Sample string
	Pages  []Page
}

// Page is a few sentences, and the search and view that they are about.
type Page struct {
	Text    string
	Request query.Request
	View    View
}

func asking(k int, names ...string) query.Request { return query.Request{K: &k, Query: names} }

func with(request query.Request, change func(*query.Request)) query.Request {
	change(&request)
	return request
}

func by(method query.Method, request query.Request) query.Request {
	request.Method = method
	return request
}

// Lessons lists a lesson for each model.
func Lessons() []Lesson {
	states := func(names ...string) query.Request {
		return query.Request{Query: []string{"JFK", "MCO"}, Attributes: names}
	}
	return []Lesson{{query.Intimate, "Intimate groups", "paper", []Page{
		{"Who belongs with v8 and v10? In an intimate group everyone has at least k neighbours, here 3, and the distances on its edges add up to little. These 4 members weigh 13.", asking(3, "v8", "v10"), Explore},
		{"The search links the query, gathers close neighbours until they hold a 3-core, and then trims the most distant. Press Play, or step through it.", asking(3, "v8", "v10"), Steps},
		{"Not every query has a group. v1 and v8 each lie in a 3-core, but the only way between them leads through v5, which has two neighbours.", asking(3, "v1", "v8"), Explore},
		{"With k = 2 there is one, of 7 members. Finding the lightest is NP-hard, so this method only tries. Rest a moment, and the page looks for a lighter one.", asking(2, "v1", "v8"), Explore},
		{"The exact method rules out every lighter group, and so proves its answer optimal. Now try your own query: click any node.", by(query.Exact, asking(2, "v1", "v8")), Explore},
	}}, {query.Core, "k-cores", "karate", []Page{
		{"Keep removing whoever has fewer than k neighbours, and the k-core is left. The 4-core around the instructor, node 1, has 10 members.", asking(4, "1"), Explore},
		{"Cores are nested. The 3-core holds the 4-core, and has 22 members. Move k to see the others.", asking(3, "1"), Explore},
		{"So one tree answers every k. The search enters it at the innermost core and climbs until k is met. Step through it.", asking(2, "1"), Steps},
		{"A whole core is often far more than you asked for. See how the other models answer the same query.", asking(3, "1"), Compare},
	}}, {query.Truss, "Truss communities", "les-miserables", []Page{
		{"In a k-truss community every edge is in at least k − 2 triangles, and triangles link them all. Such communities can overlap: at k = 7, Valjean is in two.", asking(7, "Valjean"), Explore},
		{"At k = 4 those two have merged into one, and a small, looser one appears. The tree beside the picture shows how they nest; click any stop on it.", asking(4, "Valjean"), Explore},
		{"For several query nodes, the search takes each one’s communities and keeps those that they share. Step through it.", asking(7, "Valjean", "Gavroche"), Steps},
		{"You need not choose k. The strongest community that these two share has 11 members.", with(asking(7, "Valjean", "Gavroche"), func(r *query.Request) { r.Criterion = query.MaxK }), Explore},
	}}, {query.KDR, "The query at the centre", "karate", []Page{
		{"This model wants many ties (k) and few hops to the query (d), and takes the largest k/d. Around nodes 1 and 2 that is a clique of 5 members.", asking(3, "1", "2"), Explore},
		{"Query nodes far apart force a larger d. Then relevance, shown by size, tells the centre from the fringe among these 22 members.", asking(3, "6", "24"), Explore},
		{"The search grows a tree between them, adds its surroundings and peels off the farthest, in turns. Press Play.", asking(3, "6", "24"), Steps},
		{"A lone node can belong to several circles that do not know each other. Each gets its own group; choose one from the list.", asking(3, "1"), Explore},
	}}, {query.Influence, "Influential groups", "les-miserables", []Page{
		{"This group survives the cutting of any 3 edges, and its least influential member, in the ring, ranks as high as can be. It has 7 members.", asking(4, "Cosette", "Javert"), Explore},
		{"Ask for more connectivity, and lesser characters must join. Now there are 30 members, and the influence falls.", asking(6, "Cosette", "Javert"), Explore},
		{"Dichotomy finds the threshold by halving: leave out everyone below it, and see whether the query still has a group. Step through it.", by(query.Dichotomy, asking(4, "Cosette", "Javert")), Steps},
		{"An index makes that a short climb in a tree. The model’s paper was retracted, so Coterie takes only its definition, which is sound.", asking(4, "Cosette", "Javert"), Steps},
	}}, {query.Attribute, "Attributes choose k", "flights", []Page{
		{"Which core around these two airports is most about New York and Florida? Each is scored, and the best has 156 members.", states("NY", "FL"), Explore},
		{"The score has several peaks, so stopping at the first would miss the best. The search scores every core on its climb. Press Play.", states("NY", "FL"), Steps},
		{"Other attributes choose another k. For New York alone it is 8, with 145 members. Add a state, or click the chart.", states("NY"), Explore},
	}}}
}

// Search returns the search on a page.
func (l Lesson) Search(page int) query.Request {
	request := l.Pages[page].Request
	request.Model = l.Model
	return request
}

// lessonOn returns nil for a model without a lesson.
func lessonOn(model query.Model) *Lesson {
	for _, lesson := range Lessons() {
		if lesson.Model == model {
			return &lesson
		}
	}
	return nil
}

// StartLesson opens the lesson on a model, if there is one.
func (a *App) StartLesson(model query.Model) {
	if lesson := lessonOn(model); lesson != nil {
		a.Lesson, a.Wanted = lesson, nil
		a.TurnTo(0)
	}
}

// TurnTo shows a page of the lesson. Any other number ends it.
func (a *App) TurnTo(page int) {
	a.LessonPage = page
	if page < 0 || page >= len(a.Lesson.Pages) {
		a.Lesson = nil
		a.writeAddress()
		return
	}
	sample, _ := SampleNamed(a.Lesson.Sample)
	a.goTo(sample.Source, settingsFor(a.Lesson.Search(page), a.Lesson.Pages[page].View))
}
