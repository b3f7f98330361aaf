<form id="+"><div></div></form>
<form id="f"><input id="n"><input id="n"><div></div><span>late</span></form>
<form id="g"><input></form>
<form></form>
<form title="f">1</form>
<form title="!"><label>true</label><label>true</label></form>
<form title="=="><label>1</label><label>1</label><label>1</label></form>
<form title="+"><label>1</label></form>
<a href="x">text</a>
