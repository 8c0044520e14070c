package embeds

import (
	"slices"
	"strconv"
	"strings"
	"time"
)

// Provider is a site whose videos may be embedded. Its player may run scripts in a sandboxed frame.
type Provider struct {
	// Name is the site's, for the frame's title.
	Name string
	// Origin is that of the player, such as "https://player.vimeo.com". A stored video gets a frame only
	// if its URL has this origin or Player knows it.
	Origin string
	// Player returns the player's URL for that of a video, or false if it is none of this site's.
	// It is given only http and https URLs, and must not block.
	Player func(url string) (player string, ok bool)
}

// YouTube knows watch, youtu.be, shorts, live and embed URLs, and keeps their start time and the player's settings.
func YouTube() Provider {
	return Provider{Name: "YouTube", Origin: "https://www.youtube.com", Player: youTubePlayer}
}

// Vimeo knows the URLs of videos, also in channels, groups, showcases, on demand and in the owner's manager, and those of its player.
// It keeps their start time, the player's settings, and the key of an unlisted video.
func Vimeo() Provider {
	return Provider{Name: "Vimeo", Origin: "https://player.vimeo.com", Player: vimeoPlayer}
}

func youTubePlayer(url string) (string, bool) {
	u, _ := parseURL(url)
	id, host := "", "www.youtube.com"
	switch strings.TrimPrefix(u.host, "www.") {
	case "youtu.be":
		if len(u.path) == 1 {
			id = u.path[0]
		}
	case "youtube-nocookie.com":
		host = "www.youtube-nocookie.com"
		fallthrough
	case "youtube.com", "m.youtube.com", "music.youtube.com":
		if slices.Equal(u.path, []string{"watch"}) {
			id = param(u.query, "v")
		} else if len(u.path) == 2 && slices.Contains([]string{"embed", "shorts", "live", "v"}, u.path[0]) {
			id = u.path[1]
		}
	}
	// The players of playlists and channels have names as long as a video's id.
	if len(id) != 11 || !consistsOf(id, idCharacters) || id == "videoseries" || id == "live_stream" {
		return "", false
	}
	var params []string
	if start := startTime(u); start > 0 {
		params = append(params, "start="+strconv.Itoa(start))
	}
	return "https://" + host + "/embed/" + id + playerQuery(params, u), true
}

func vimeoPlayer(url string) (string, bool) {
	u, _ := parseURL(url)
	id, key := vimeoID(u)
	if !consistsOf(id, digits) {
		return "", false
	}
	var params []string
	for _, key := range [...]string{key, param(u.query, "h")} {
		if params == nil && consistsOf(key, digits+"abcdef") {
			params = append(params, "h="+key)
		}
	}
	player := "https://player.vimeo.com/video/" + id + playerQuery(params, u)
	if start := startTime(u); start > 0 {
		player += "#t=" + strconv.Itoa(start) + "s"
	}
	return player, true
}

// vimeoID returns what stands in the places of a video's id and of an unlisted one's key.
func vimeoID(u address) (id, key string) {
	segment := func(i int) string {
		if i < len(u.path) {
			return u.path[i]
		}
		return ""
	}
	switch host, section, depth := strings.TrimPrefix(u.host, "www."), segment(0), len(u.path); {
	case host == "player.vimeo.com" && section == "video" && depth == 2:
		return segment(1), ""
	case host != "vimeo.com":
	case section == "manage" && segment(1) == "videos":
		return segment(2), segment(3)
	case section == "channels", section == "ondemand":
		return segment(2), ""
	case section == "groups", section == "album", section == "showcase":
		if strings.HasPrefix(segment(2), "video") {
			return segment(3), ""
		}
		return param(u.query, "video"), ""
	case depth <= 2:
		return section, segment(1)
	}
	return "", ""
}

// playerQuery adds a URL's settings to params, in their order.
func playerQuery(params []string, u address) string {
	for pair := range strings.SplitSeq(u.query, "&") {
		name, value, _ := strings.Cut(pair, "=")
		isSetting := consistsOf(name, idCharacters) && strings.Contains(playerSettings, " "+name+" ")
		isPersonalList := name == "list" && len(value) <= len("WL") // such as "Watch later", which no reader can open
		if isSetting && !isPersonalList && consistsOf(value, idCharacters+",.%") {
			params = append(params, pair)
		}
	}
	if params == nil {
		return ""
	}
	return "?" + strings.Join(params, "&")
}

const (
	digits       = "0123456789"
	idCharacters = digits + "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-_"

	// playerSettings are the parameters that say what a player shows and how. The rest track the reader, belong
	// to the site's page, or start the video.
	playerSettings = " end list listType index playlist loop dnt controls mute muted playsinline color rel fs hl cc_load_policy" +
		" cc_lang_pref iv_load_policy disablekb modestbranding start_time end_time title byline portrait badge texttrack" +
		" audiotrack quality speed pip keyboard autopause transparent "
)

func consistsOf(s, set string) bool { return s != "" && strings.Trim(s, set) == "" }

// startTime reads "90", "90s" or "1m30s", in seconds. Anything else is the video's start.
func startTime(u address) int {
	for _, text := range [...]string{param(u.query, "t"), param(u.query, "start"), param(u.fragment, "t")} {
		if strings.TrimRight(text, digits) != text {
			text += "s"
		}
		if start, err := time.ParseDuration(text); err == nil && start > 0 {
			return int(start / time.Second)
		}
	}
	return 0
}

// player returns the provider that knows a URL, and its player's URL.
func (o *Options) player(url string) (Provider, string, bool) {
	if _, ok := parseURL(url); !ok {
		return Provider{}, "", false
	}
	for _, p := range o.Providers {
		if p.Player == nil {
			continue
		}
		if player, ok := p.Player(url); ok {
			_, ok = parseURL(player)
			return p, player, ok
		}
	}
	return Provider{}, "", false
}

// storedPlayer also knows a URL by its origin. Any other, which a stored document may hold, gets no frame.
func (o *Options) storedPlayer(url string) (player, site string, ok bool) {
	if provider, player, ok := o.player(url); ok {
		return player, provider.Name, true
	}
	if _, ok := parseURL(url); ok {
		for _, p := range o.Providers {
			if _, valid := parseURL(p.Origin); valid && strings.HasPrefix(url, strings.TrimSuffix(p.Origin, "/")+"/") {
				return url, p.Name, true
			}
		}
	}
	return "", "", false
}
