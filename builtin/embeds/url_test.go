package embeds_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/embeds"
	"github.com/shale-editor/shale/ext/exttest"
)

const youTube, vimeo = "https://www.youtube.com/embed/aqz-KE-bpKQ", "https://player.vimeo.com/video/76979871"

func TestVideoURLs(t *testing.T) {
	for url, player := range map[string]string{
		"https://www.youtube.com/watch?v=aqz-KE-bpKQ":                youTube,
		" HTTP://M.YouTube.com/watch?list=x&v=aqz-KE-bpKQ&t=90s\r\n": youTube + "?start=90",
		"https://music.youtube.com/watch/?v=aqz-KE-bpKQ#t=1h2m3s":    youTube + "?start=3723",
		"https://youtu.be/aqz-KE-bpKQ?si=x&t=1m30":                   youTube + "?start=90",
		"https://youtu.be/aqz-KE-bpKQ?t=soon":                        youTube,
		"https://youtu.be/aqz-KE-bpKQ?t=-5":                          youTube,
		"https://youtu.be/aqz-KE-bpKQ?t=99999999999999999999":        youTube,
		"https://youtube.com/shorts/aqz-KE-bpKQ?feature=share":       youTube,
		"https://www.youtube.com/live/aqz-KE-bpKQ":                   youTube,
		youTube + "?start=7&autoplay=1":                              youTube + "?start=7",
		"https://www.youtube-nocookie.com/embed/aqz-KE-bpKQ":         "https://www.youtube-nocookie.com/embed/aqz-KE-bpKQ",
		"https://vimeo.com/76979871?share=copy":                      vimeo,
		"https://www.vimeo.com/76979871/8272103f6e#t=1m2s":           vimeo + "?h=8272103f6e#t=62s",
		"https://vimeo.com/channels/staffpicks/76979871":             vimeo,
		"https://vimeo.com/groups/films/videos/76979871":             vimeo,
		"https://vimeo.com/showcase/1/video/76979871":                vimeo,
		vimeo + "?h=8272103f6e":                                      vimeo + "?h=8272103f6e",
		youTube + "?end=20&start=7&list=PLa-b_c&si=x":                youTube + "?start=7&end=20&list=PLa-b_c",
		"https://www.youtube.com/watch?v=aqz-KE-bpKQ&list=WL":        youTube,
		"https://vimeo.com/76979871?dnt=1&background=1#t=5":          vimeo + "?dnt=1#t=5s",
		"https://vimeo.com/manage/videos/76979871":                   vimeo,
		"https://vimeo.com/manage/videos/76979871/8272103f6e":        vimeo + "?h=8272103f6e",
		"https://vimeo.com/manage/videos/76979871/privacy":           vimeo,
		"https://vimeo.com/ondemand/film/76979871":                   vimeo,
		"https://vimeo.com/showcase/1?video=76979871":                vimeo,
		vimeo + `?dnt="><b>`:                                         vimeo,
		vimeo + `?h="><b>`:                                           vimeo,
	} {
		start(t, `|`).Paste(url).Want(`<video url="` + player + `"/><p>|</p>`)
	}
}

func TestImageURLs(t *testing.T) {
	for _, url := range []string{png, "http://example.com:8080/a/b.c.JPEG?w=3#x", "https://example.com/猫.webp"} {
		start(t, `|`).Paste(url).Want(`<image url="` + url + `"/><p>|</p>`)
	}
}

func TestOtherTextStaysText(t *testing.T) {
	for _, text := range []string{
		"a.png", "see " + png, png + " " + png, "https://example.png", "https://example.com/?q=a.png", "https://example.com/a.png/edit",
		"https://example.com/png", "https:///a.png", "javascript://x/a.png", "file:///a.png", "ftp://example.com/a.png",
		"https://www.youtube.com/", "https://www.youtube.com/watch?v=short", `https://youtu.be/aqz"KE<bpKQ`,
		"https://www.youtube.com/embed/videoseries?list=x", "https://www.youtube.com/playlist?list=x",
		"https://youtube.com.example.com/watch?v=aqz-KE-bpKQ", "https://notyoutube.com/watch?v=aqz-KE-bpKQ",
		"https://youtube.com@example.com/watch?v=aqz-KE-bpKQ", `https://example.com\.youtube.com/watch?v=aqz-KE-bpKQ`,
		"https://example.com/youtu.be/aqz-KE-bpKQ", "https://vimeo.com/about", "https://vimeo.com/showcase/1",
		"https://vimeo.com/ondemand/1984", "https://vimeo.com/manage/folders/1", "https://vimeo.com/channels/1",
	} {
		h := start(t, `|`).Paste(text)
		assert.Equal(t, text, h.Editor.Value().Text())
		require.ErrorIs(t, embeds.Insert(h.Editor, text), embeds.ErrURL)
	}
}

func TestOnlyAProvidersPlayerGetsAFrame(t *testing.T) {
	html := func(url string, opts embeds.Options) string {
		out, err := exttest.New(t, `<video url="`+url+`"/>`, embeds.New(opts)).Pipeline.HTML()
		require.NoError(t, err)
		return out
	}
	for url, src := range map[string]string{
		youTube: youTube, "https://youtu.be/aqz-KE-bpKQ": youTube, "https://www.youtube.com/embed/videoseries?list=x": "https://www.youtube.com/embed/videoseries?list=x",
	} {
		assert.Contains(t, html(url, embeds.Options{}), `<iframe src="`+src+`"`)
		assert.Contains(t, html(url, embeds.Options{}), ` sandbox="`)
		assert.NotContains(t, html(url, embeds.Options{Providers: []embeds.Provider{}}), "<iframe")
	}
	for _, url := range []string{
		"https://example.com/v", "https://www.youtube.com.example.com/", "https://www.youtube.com@example.com/", "/admin", "//example.com/", "",
	} {
		assert.NotContains(t, html(url, embeds.Options{}), "<iframe")
		assert.NotContains(t, html(url, embeds.Options{Providers: []embeds.Provider{{}, {Origin: "https://"}}}), "<iframe")
	}
	assert.Equal(t, `<figure class="shale-video"><a>Video</a></figure>`, html("javascript:alert(1)", embeds.Options{}))
	assert.Contains(t, html("/clip.mp4", embeds.Options{}), `<a href="/clip.mp4"`)
}

func TestAPlayerIsDrawnWithItsSettingsAndCanOpenItsSite(t *testing.T) {
	for _, url := range []string{
		youTube + "?start=5&end=20&list=PLabc", youTube + "?loop=1&playlist=aqz-KE-bpKQ&cc_lang_pref=fr", vimeo + "?h=8272103f6e&dnt=1&texttrack=de#t=5s",
	} {
		out, err := start(t, `<video url="`+url+`"/>`).Pipeline.HTML()
		require.NoError(t, err)
		assert.Contains(t, out, `<iframe src="`+strings.ReplaceAll(url, "&", "&amp;")+`"`)
		assert.Contains(t, out, ` allow-popups allow-popups-to-escape-sandbox"`)
	}
}

func TestOptions(t *testing.T) {
	broken := embeds.Provider{Player: func(string) (string, bool) { return "javascript:alert(1)", true }}
	opts := embeds.Options{Providers: []embeds.Provider{broken}, IsImage: func(url string) bool { return url == "https://example.com/42" }}
	h := exttest.New(t, `|`, embeds.New(opts)).Paste("https://example.com/42").Paste(youTube).
		Want(`<image url="https://example.com/42"/><p>` + youTube + `|</p>`)
	assert.Zero(t, h.Update(embeds.New(opts)).Pipeline.Explain().Reapplies)
	assert.Equal(t, 1, h.Update(embeds.New(embeds.Options{})).Update(embeds.New(embeds.Options{})).Pipeline.Explain().Reapplies)
}
